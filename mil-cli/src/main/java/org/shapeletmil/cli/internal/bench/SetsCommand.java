package org.shapeletmil.cli.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.bench.Benchmark;
import org.shapeletmil.cli.internal.ReadFlags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil bench sets}. */
@Command(
    name = "sets",
    customSynopsis = "mil bench sets [DIR...] [--set 'NAME FILE...']... [OPTIONS]",
    description =
        "Compares on any data that train takes, strings and folders too. A set without a test part is cross-validated.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SetsCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      arity = "0..*",
      description =
          "A folder in which each file, each subfolder, and each NAME_TRAIN with its NAME_TEST is a set.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "'NAME FILE...'",
      description =
          "A set from anywhere, with its own reading flags, such as 'ctcf bound.fa free.fa --test held.fa'. Repeat for several.")
  private List<String> listed = new ArrayList<>();

  @Option(names = "--folds", paramLabel = "K", description = "Folds (default: 5).")
  private int folds = 5;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      description = "How often the data is split anew (default: 1).")
  private int repeats = 1;

  @Mixin private RunFlags run;

  /** What follows a set's name. */
  private static final class OneSet {
    @Parameters(paramLabel = "FILE", arity = "1..*")
    List<Path> train = new ArrayList<>();

    @Option(names = "--test", arity = "1..*")
    List<Path> test = new ArrayList<>();

    @Mixin final ReadFlags reading = new ReadFlags();
  }

  @Override
  public Integer call() {
    if (folders.isEmpty() && listed.isEmpty()) {
      throw new InputException("name a folder of sets, or single ones with --set");
    }
    Benchmark benchmark = Benchmark.of(folders, folds, repeats);
    for (String text : listed) {
      OneSet set = new OneSet();
      NamedFlags.parse(
          "--set",
          text,
          "ctcf bound.fa free.fa",
          set,
          name -> benchmark.set(name, set.train, set.test, set.reading.toOptions()));
    }
    return run.run(benchmark);
  }
}
