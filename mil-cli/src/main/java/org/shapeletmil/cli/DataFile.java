package org.shapeletmil.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Datasets;

/** A data file named on the command line, where {@code -} is standard input. */
record DataFile(Path path, Streams streams) {
  static final String HELP = "The data, or - for standard input.";

  /** Reads it and says what was detected. */
  Dataset read(ReadOptions options) {
    ReadOptions telling =
        options.toBuilder()
            .onDetected(streams.messages()::note)
            .onWarning(streams.messages()::onWarning)
            .build();
    return isStandardInput()
        ? Datasets.read(streams.in(), name(), telling)
        : Datasets.read(path, telling);
  }

  /** Reads data that a command needs the labels of. */
  Dataset readLabelled(ReadOptions options) {
    Dataset data = read(options);
    if (!data.isLabelled()) {
      throw new InputException(
          name()
              + ": the data has no labels, which this command needs; if a column holds them, name it with --label-column");
    }
    return data;
  }

  /** Does work on the data, and names the work and the file if it is refused. */
  <T> T attempt(String verb, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException("cannot " + verb + " " + name() + ": " + e.getMessage(), e);
    }
  }

  String name() {
    return isStandardInput() ? "standard input" : path.toString();
  }

  private boolean isStandardInput() {
    return path.toString().equals("-");
  }
}
