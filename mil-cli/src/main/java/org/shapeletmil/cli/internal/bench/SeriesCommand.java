package org.shapeletmil.cli.internal.bench;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.shapeletmil.bench.Benchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code mil bench series}. */
@Command(
    name = "series",
    description = "Trains and tests on each set of a UCR or UEA archive, beside published figures.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SeriesCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      description = "A folder with NAME/NAME_TRAIN.tsv and NAME/NAME_TEST.tsv for each set.")
  private Path folder;

  @Mixin private RunFlags run;

  @Override
  public Integer call() {
    return run.run(Benchmark.series(folder));
  }
}
