package org.shapeletmil.cli;

import com.google.common.base.Splitter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.bench.SolverBenchmark;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil bench solvers}. */
@Command(
    name = "solvers",
    customSynopsis = "mil bench solvers FILE... [--solvers A,B] [--dump DIR] [OPTIONS]",
    description = "Records the programs of one training run, and replays them on each solver.",
    footer = "Example: mil bench solvers GunPoint_TRAIN.tsv --preset paper --solvers builtin,glop")
final class SolversCommand implements Runnable {
  /** A comma before key=value is within a spec. */
  private static final Splitter SPECS = Splitter.onPattern(",(?![^,:]*=)").trimResults();

  private final Streams streams;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = DataFile.HELP)
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--solvers",
      paramLabel = "A,B",
      description = "The back ends to compare (default: all that are available).")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = "--programs",
      paramLabel = "N",
      description = "Keep about N programs of each kind, spread over the run (default: 500).")
  private int programs = 500;

  @Option(
      names = "--dump",
      paramLabel = "DIR",
      description = "Write the linear programs there as MPS files, with their optima.")
  private @Nullable Path dump;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Mixin private final TrainingFlags training = new TrainingFlags();
  @Mixin private final ReadFlags reading = new ReadFlags();

  SolversCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    SolverBenchmark benchmark =
        new SolverBenchmark(
            training.toOptions(),
            solvers.stream().flatMap(SPECS::splitToStream).map(Spec::parse).toList(),
            programs);
    DataFile input = new DataFile(files, streams);
    List<SolverBenchmark.Figures> all =
        benchmark.run(input.readLabelled(reading.toOptions()), dump, streams.messages());
    streams.printResult(json, Map.of("replays", all), out -> print(all, out));
  }

  private static void print(List<SolverBenchmark.Figures> all, PrintWriter out) {
    Table table =
        new Table()
            .row(
                "kind",
                "solver",
                "programs",
                "solving (s)",
                "checking (s)",
                "iterations",
                "failed");
    for (SolverBenchmark.Figures one : all) {
      table.row(
          one.kind(),
          one.solver(),
          one.programs() + (one.programs() < one.recorded() ? " of " + one.recorded() : ""),
          Text.decimals(one.seconds(), 4),
          Text.decimals(one.checkSeconds(), 4),
          one.iterations().map(Object::toString).orElse("-"),
          one.failed());
    }
    table.print(out, "");
    for (SolverBenchmark.Figures one : all) {
      one.firstFailure()
          .ifPresent(
              cause ->
                  out.println(
                      Text.oneLine(
                          "%s, %s: its time is no measure where it failed; first because %s"
                              .formatted(one.solver(), one.kind(), cause))));
    }
    if (all.stream().noneMatch(one -> one.kind().startsWith("dc"))) {
      out.println("This run had no DC programs; --weak-learner sparse or dense makes them.");
    }
  }
}
