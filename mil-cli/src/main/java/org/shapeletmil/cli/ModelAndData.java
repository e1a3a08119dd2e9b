package org.shapeletmil.cli;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Unfamiliarity;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that apply a model to data. */
final class ModelAndData {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A model from 'mil train'.")
  private Path modelFile = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = DataFile.HELP)
  private List<Path> dataFiles = new ArrayList<>();

  @Option(
      names = "--compute",
      paramLabel = "SPEC",
      description = "What evaluates kernels: auto (the default), simd, scalar or nd4j.")
  private String compute = "auto";

  @Option(
      names = "--positive-class",
      paramLabel = "CLASS",
      description = "The class that is looked for (default: the model's, or the second of two).")
  private @Nullable String positiveClass;

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "Predict the positive class from this probability on.")
  private @Nullable Double threshold;

  @Mixin private final ReadFlags reading = new ReadFlags();

  /** Returns all that the command reads, which no output may replace. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(Lists.transform(dataFiles, Datasets::fileOf));
    files.add(modelFile);
    reading.toOptions().labelTable().ifPresent(files::add);
    return files;
  }

  Predictor model() {
    Path dataFile = dataFiles.get(dataFiles.size() - 1);
    if (!Models.isModel(modelFile) && Models.isModel(dataFile)) {
      throw new InputException(dataFile + " is the model, so it comes first: MODEL FILE");
    }
    Predictor saved = Models.readAny(modelFile, Plugins.load(), Spec.parse(compute));
    if (positiveClass == null && threshold == null) {
      return saved;
    }
    if (!(saved instanceof Model model)) {
      throw new InputException(
          "--positive-class and --threshold are for classes, but the model is for " + saved.task());
    }
    Model chosen = positiveClass == null ? model : model.withPositiveClass(positiveClass);
    if (threshold == null && chosen.threshold().isEmpty() && model.threshold().isPresent()) {
      throw new InputException(
              "the model's threshold is for the class '"
                  + model.positiveClass().orElseThrow()
                  + "'")
          .withRemedy("give a --threshold for the other");
    }
    return threshold == null ? chosen : chosen.withThreshold(threshold);
  }

  DataFile data(Streams streams) {
    return new DataFile(dataFiles, streams);
  }

  /** Returns the reading options, with the model to settle what the file leaves open. */
  ReadOptions optionsFor(Predictor model) {
    return reading.toOptionsFor(model);
  }

  /**
   * Warns of whatever in the data is unlike the model's training data, given what its predictions
   * say.
   */
  static void warnIfUnsuited(
      Predictor model, Dataset data, List<Unfamiliarity> found, DataFile input) {
    input
        .attempt("apply the model to", () -> model.warningsFor(data, found))
        .forEach(warning -> input.streams().messages().onWarning(input.name() + ": " + warning));
  }

  String title() {
    return modelFile.getFileName()
        + " on "
        + Text.firstFew(
            dataFiles.stream().map(file -> String.valueOf(file.getFileName())).toList());
  }
}
