package org.shapeletmil.cli.internal.bench;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.shapeletmil.bench.Benchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil bench bags}. */
@Command(
    name = "bags",
    description = "Cross-validates on each file of bags in a folder, beside published figures.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BagsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "A folder with one file for each set.")
  private Path folder;

  @Option(
      names = "--folds",
      paramLabel = "K",
      defaultValue = "5",
      description = "Folds (default: 5).")
  private int folds;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      defaultValue = "10",
      description = "How often the data is split anew (default: 10, as in the paper).")
  private int repeats;

  @Mixin private RunFlags run;

  @Override
  public Integer call() {
    return run.run(Benchmark.bags(folder, folds, repeats));
  }
}
