package org.shapeletmil.cli.internal.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.bench.SpeedBenchmark;
import org.shapeletmil.bench.SpeedBenchmark.Timing;
import org.shapeletmil.cli.internal.Json;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import org.shapeletmil.io.Datasets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil bench speed}. */
@Command(
    name = "speed",
    description =
        "Times training and prediction in a warm JVM, alone or in turn with another tool.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SpeedCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "TRAIN", description = "The data to train on.")
  private Path trainFile;

  @Parameters(index = "1", paramLabel = "TEST", description = "The data to classify.")
  private Path testFile;

  @Option(
      names = "--peer",
      paramLabel = "'COMMAND'",
      description =
          "A shell command that prints JSON with accuracy, fitSeconds and predictSeconds. MIL_THREADS holds our thread count.")
  private @Nullable String peer;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      defaultValue = "3",
      description = "The rounds that medians are taken over (default: 3).")
  private int repeats;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      defaultValue = "20",
      description = "The longest wait for the JIT compiler to settle (default: 20).")
  private double warmUpSeconds;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private TrainingFlags training;
  @Mixin private ReadFlags reading;

  /** The JSON form. The speed-ups are the peer's times over ours. */
  private record Output(
      double accuracy,
      double fitSeconds,
      double predictSeconds,
      int threads,
      int warmUpRuns,
      boolean warm,
      int solverFallbacks,
      boolean timeLimited,
      Optional<Timing> peer,
      Optional<Double> fitSpeedup,
      Optional<Double> predictSpeedup) {}

  @Override
  public void run() {
    TrainingOptions options = training.toOptions();
    SpeedBenchmark benchmark =
        new SpeedBenchmark(options, repeats, Duration.ofMillis((long) (warmUpSeconds * 1000)));
    Dataset train = Datasets.read(trainFile, reading.toOptions());
    ReadOptions likeTraining =
        reading.toOptions().toBuilder()
            .expecting(train.schema(), train.classes())
            .expectedReading(train.reading())
            .build();
    SpeedBenchmark.Report report =
        benchmark.run(train, Datasets.read(testFile, likeTraining), peer);
    Timing ours = report.ours();
    Output output =
        new Output(
            ours.accuracy(),
            ours.fitSeconds(),
            ours.predictSeconds(),
            options.threads(),
            report.warmUpRuns(),
            report.settled(),
            report.solverFallbacks(),
            report.timeLimited(),
            report.peer(),
            report.peer().map(theirs -> theirs.fitSeconds() / ours.fitSeconds()),
            report.peer().map(theirs -> theirs.predictSeconds() / ours.predictSeconds()));
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.text(output));
    } else {
      print(output, ours, out);
    }
  }

  private static void print(Output output, Timing ours, PrintWriter out) {
    out.printf("%-9s %9s %12s %12s%n", "", "accuracy", "fit (s)", "predict (s)");
    print("mil", ours, out);
    if (output.peer().isPresent()) {
      print("peer", output.peer().get(), out);
      out.printf(
          Locale.ROOT,
          "%-9s %9s %11.1fx %11.1fx%n",
          "speed-up",
          "",
          output.fitSpeedup().orElseThrow(),
          output.predictSpeedup().orElseThrow());
    }
    if (output.solverFallbacks() > 0) {
      out.println(
          "The solver failed on "
              + output.solverFallbacks()
              + " programs of a run, and another back end solved them.");
    }
    if (output.timeLimited()) {
      out.println("The time limit cut training short.");
    }
    out.printf(
        "Threads: %s. Warm-up runs: %s%s.%n",
        output.threads(),
        output.warmUpRuns(),
        output.warm() ? "" : ", and the JIT compiler had not settled; raise --warm-up");
  }

  private static void print(String name, Timing timing, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%-9s %9.4f %12.5f %12.5f%n",
        name,
        timing.accuracy(),
        timing.fitSeconds(),
        timing.predictSeconds());
  }
}
