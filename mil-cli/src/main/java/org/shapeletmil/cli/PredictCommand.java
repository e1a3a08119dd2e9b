package org.shapeletmil.cli;

import java.nio.file.Path;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.io.Predictions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mil predict}. */
@Command(
    name = "predict",
    customSynopsis = "mil predict MODEL FILE... [-o CSV] [OPTIONS]",
    description = "Writes each sample's label, scores and probabilities as CSV.",
    footer = "Example: mil predict gunpoint.mil GunPoint_TEST.tsv -o labels.csv")
final class PredictCommand implements Runnable {
  private final Streams streams;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "CSV",
      description = "The file to write (default: standard output).")
  private Path out = Destination.STANDARD_OUTPUT;

  @Option(
      names = "--instances",
      description =
          "Score each instance of a bag as if it were alone in it. Ids are BAG#INDEX, counted from 0; any coordinates come last.")
  private boolean instances;

  @Mixin private final ModelAndData arguments = new ModelAndData();

  PredictCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    Destination destination = new Destination(out, streams, arguments.files());
    Model model = arguments.model();
    if (instances && model.schema().kind() != DataKind.BAGS) {
      throw new InputException(
          "--instances needs a model of bags; for "
              + model.schema().kind()
              + ", 'mil explain --json' gives each position's importance");
    }
    DataFile input = arguments.data(streams);
    Dataset data = input.read(arguments.optionsFor(model));
    Dataset aligned = input.attempt("predict", () -> data.alignedTo(model.schema()));
    ModelAndData.warnIfUnsuited(model, data, input);
    if (instances) {
      destination.writeText(csv -> InstanceScores.write(model, aligned, new Csv(csv)));
    } else {
      List<Prediction> predictions = input.attempt("predict", () -> model.predict(aligned));
      destination.writeText(csv -> Predictions.writeCsv(aligned, predictions, csv));
    }
  }
}
