package org.shapeletmil.cli;

import com.google.common.base.Stopwatch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import org.shapeletmil.cli.internal.trivial.SharedSteps;
import org.shapeletmil.io.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil train}. */
@Command(
    name = "train",
    customSynopsis = "mil train FILE... -o MODEL [OPTIONS]",
    description = "Learns a model of classes, numbers or survival from labelled data.",
    footer = {
      "Ctrl-C writes the best model so far as NAME.partial.mil; a second one stops at once.",
      "Example: mil train GunPoint_TRAIN.tsv -o gunpoint.mil"
    })
final class TrainCommand implements Callable<Integer> {
  private final Streams streams;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = DataFile.HELP)
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out = Path.of("");

  @Option(names = "--json", description = "Print the outcome as JSON.")
  private boolean json;

  @Mixin private final TrainingFlags training = new TrainingFlags();
  @Mixin private final ReadFlags reading = new ReadFlags();

  TrainCommand(Streams streams) {
    this.streams = streams;
  }

  private record Outcome(
      int rounds,
      int shapelets,
      double margin,
      StopReason stopReason,
      double seconds,
      Optional<Provenance.HeldOut> heldOut,
      List<String> notes,
      int solverFallbacks,
      Map<String, String> tuned,
      Task task,
      Optional<Map<String, Object>> heldOutFigures) {}

  @Override
  public Integer call() {
    TrainingOptions options = training.toOptions();
    DataFile input = new DataFile(files, streams);
    ReadOptions readOptions = reading.toOptions();
    List<Path> inUse = input.inUse(readOptions);
    Destination destination = new Destination(out, streams, inUse);
    if (!destination.isFile()) {
      throw new InputException("a model cannot go to standard output; give -o a file name");
    }
    options
        .checkpoint()
        .ifPresent(
            checkpoint ->
                Destination.check(
                    checkpoint, Stream.concat(inUse.stream(), Stream.of(out)).toList()));
    CtrlC ctrlC =
        new CtrlC(
            () ->
                streams
                    .messages()
                    .announce(
                        "stopping to save the best model so far; Ctrl-C again stops at once"));
    Trainer trainer = Mil.trainer().options(options).listener(cancelledBy(ctrlC)).build();
    Dataset data = input.readLabelled(readOptions);

    SharedSteps.warning(data).ifPresent(streams.messages()::onWarning);
    Stopwatch watch = Stopwatch.createStarted();
    Predictor model;
    try (ctrlC) {
      // A pipe or a device has no place beside it.
      if (Files.isRegularFile(out) || !Files.exists(out)) {
        ctrlC.listen();
      }
      model = input.attempt("train on", () -> trainer.fit(data));
    }
    if (ctrlC.wasPressed()) {
      writePartial(model, inUse);
      return CtrlC.STATUS;
    }
    double seconds = watch.elapsed().toMillis() / 1000.0;
    destination.writeFile(path -> Models.write(model, path));

    Provenance provenance = model.provenance();
    Optional<TargetScorecard> figures = TargetScorecard.heldOut(model);
    Outcome outcome =
        new Outcome(
            provenance.rounds(),
            model.shapelets().size(),
            provenance.margin(),
            provenance.stopReason(),
            seconds,
            provenance.heldOut(),
            provenance.notes(),
            provenance.solverFallbacks(),
            provenance.tuned(),
            model.task(),
            figures.map(TargetScorecard::keys));
    streams.printResult(
        json,
        outcome,
        text -> {
          figures.ifPresent(
              one -> text.println("Held-out " + one.lead() + ": about " + one.brief() + "."));
          text.println(describe(outcome, provenance));
        });
    return 0;
  }

  private ProgressListener cancelledBy(CtrlC ctrlC) {
    return new ProgressListener() {
      @Override
      public void onProgress(String stage, int done, int total) {
        streams.messages().onProgress(stage, done, total);
      }

      @Override
      public void onWarning(String message) {
        streams.messages().onWarning(message);
      }

      @Override
      public boolean isCancelled() {
        return ctrlC.wasPressed();
      }
    };
  }

  /** Says nothing on standard output, whose reader the same Ctrl-C may have ended. */
  private void writePartial(Predictor model, List<Path> inUse) {
    String name = String.valueOf(out.getFileName()).replaceFirst("\\.mil$", "");
    Path partial = out.resolveSibling(name + ".partial.mil");
    new Destination(partial, streams, inUse).writeFile(path -> Models.write(model, path));
    streams
        .messages()
        .announce(
            "interrupted; wrote the best model so far (%s) to %s, and did not touch %s"
                .formatted(Text.count(model.shapelets().size(), "shapelet"), partial, out));
  }

  /** Rounds and margin are told only where boosting has them and there is no better figure. */
  private String describe(Outcome outcome, Provenance provenance) {
    boolean boosted =
        !provenance.curve().isEmpty()
            && outcome.heldOut().isEmpty()
            && outcome.task() == Task.CLASSIFICATION;
    return outcome.heldOut().map(TrainCommand::describe).orElse("")
        + outcome.notes().stream().map("Note: %s.%n"::formatted).collect(Collectors.joining())
        + "Wrote %s: %s%s in %s s (%sstop reason %s%s)."
            .formatted(
                out,
                Text.count(outcome.shapelets(), "shapelet"),
                boosted ? " from " + Text.count(outcome.rounds(), "round") : "",
                Text.decimals(outcome.seconds(), 1),
                boosted ? "margin " + Text.brief(outcome.margin()) + ", " : "",
                outcome.stopReason(),
                outcome.solverFallbacks() == 0
                    ? ""
                    : ", " + Text.count(outcome.solverFallbacks(), "solver fallback"));
  }

  private static String describe(Provenance.HeldOut heldOut) {
    return "Held-out accuracy: about %s on %s (always guessing the largest class: %s).%n"
        .formatted(
            Text.decimals(heldOut.accuracy(), 3),
            Text.count(heldOut.count(), "training sample"),
            Text.decimals(heldOut.majorityShare(), 3));
  }
}
