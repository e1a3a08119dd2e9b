package org.shapeletmil.cli;

import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Datasets;

/** The data named on the command line: files or folders, or {@code -} for standard input. */
record DataFile(List<Path> paths, Streams streams) {
  static final String HELP =
      "The data: a file, a folder with one file a sample, several of these with one class each (CLASS=FILE names it), or - for standard input.";

  private static final int NAMED_PATHS = 3;

  DataFile(Path path, Streams streams) {
    this(List.of(path), streams);
  }

  /** Returns all that reading uses, which no output may replace. */
  List<Path> inUse(ReadOptions options) {
    List<Path> files = new ArrayList<>(Lists.transform(paths, Datasets::fileOf));
    options.labelTable().ifPresent(files::add);
    return files;
  }

  /** Reads it and says what was detected. */
  Dataset read(ReadOptions options) {
    ReadOptions telling =
        options.toBuilder()
            .onDetected(streams.messages()::note)
            .onWarning(streams.messages()::onWarning)
            .build();
    if (paths.size() > 1 && paths.contains(Path.of("-"))) {
      throw new InputException("standard input cannot be one of several files");
    }
    return isStandardInput()
        ? Datasets.read(streams.in(), name(), telling)
        : Datasets.read(paths, telling);
  }

  /** Reads data that a command needs the labels of. */
  Dataset readLabelled(ReadOptions options) {
    Dataset data = read(options);
    if (!data.isLabelled() && data.task() == Task.CLASSIFICATION) {
      throw new InputException("the data has no labels, which this command needs")
          .inFile(name())
          .withRemedy(howToLabel(data, options.task().orElse(Task.CLASSIFICATION)));
    }
    Dataset counted = attempt("use", data::counted);
    long light = IntStream.range(0, data.size()).filter(row -> data.weight(row) == 0).count();
    if (light > 0) {
      streams.messages().note("left out " + Text.count(light, "sample") + " of weight 0");
    }
    if (counted.size() + light < data.size()) {
      List<String> ids =
          IntStream.range(0, data.size())
              .filter(row -> data.weight(row) > 0 && Double.isNaN(data.target(row)))
              .mapToObj(data::id)
              .toList();
      streams
          .messages()
          .onWarning(
              "%s: left out %s whose %s is missing: %s"
                  .formatted(
                      name(),
                      Text.count(ids.size(), "sample"),
                      data.task() == Task.SURVIVAL ? "time or event" : "target",
                      Text.firstFew(ids)));
    }
    return counted;
  }

  /** Says that figures on some data follow its weights, if those differ. */
  void tellOfWeights(Dataset data) {
    if (IntStream.range(0, data.size()).anyMatch(row -> data.weight(row) != data.weight(0))) {
      streams
          .messages()
          .note(
              "the figures follow the samples' weights"
                  + (data.task() == Task.CLASSIFICATION
                      ? "; the confusion matrix counts samples"
                      : ""));
    }
  }

  private String howToLabel(Dataset data, Task task) {
    if (task != Task.CLASSIFICATION) {
      return (task == Task.SURVIVAL
              ? "name the columns of times and events with --label-column and --event-column"
              : "name the column of targets with --label-column")
          + ", or give a table of them with --labels";
    }
    if (Files.isDirectory(paths.get(0))) {
      return "give a table of them with --labels, or put each class in a subfolder";
    }
    return (data.kind() == DataKind.STRINGS ? "write label=CLASS in FASTA headers, " : "")
        + "name their column with --label-column, give a table of them with --labels, or give one file for each class";
  }

  /** Does work on the data, and names the work and the file if it is refused. */
  <T> T attempt(String verb, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e.file().isPresent() ? e : e.about("cannot " + verb + " " + name());
    }
  }

  String name() {
    if (isStandardInput()) {
      return "standard input";
    }
    return paths.size() > NAMED_PATHS
        ? paths.get(0) + " and " + (paths.size() - 1) + " more"
        : paths.stream().map(Path::toString).collect(Collectors.joining(", "));
  }

  private boolean isStandardInput() {
    return paths.get(0).toString().equals("-");
  }
}
