package org.shapeletmil.cli;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Predictor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mil predict}. */
@Command(
    name = "predict",
    customSynopsis = "mil predict MODEL FILE... [-o CSV] [OPTIONS]",
    description =
        "Writes each sample's prediction as CSV: its label and probabilities, its number and interval, or its risk.",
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

  @Mixin private final Answers.Flags columns = new Answers.Flags();
  @Mixin private final ModelAndData arguments = new ModelAndData();

  PredictCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    Destination destination = new Destination(out, streams, arguments.files());
    Predictor model = arguments.model();
    Answers answers = columns.of(model, streams.messages());
    if (instances && model.schema().kind() != DataKind.BAGS) {
      throw new InputException(
          "--instances needs a model of bags; for "
              + model.schema().kind()
              + ", 'mil explain --json' gives each position's importance");
    }
    if (instances && !columns.lastHeading().isEmpty()) {
      throw new InputException(
          "--unfamiliar judges whole bags, so it does not go with --instances");
    }
    DataFile input = arguments.data(streams);
    Dataset data = input.read(arguments.optionsFor(model));
    Dataset aligned = input.attempt("predict", () -> data.alignedTo(model.schema()));
    List<Answers.Answer> rows = input.attempt("predict", () -> answers.ofData().apply(aligned));
    ModelAndData.warnIfUnsuited(
        model, data, Lists.transform(rows, Answers.Answer::unfamiliarity), input);
    if (instances) {
      destination.writeText(csv -> InstanceScores.write(answers, aligned, new Csv(csv)));
    } else {
      destination.writeText(
          text -> {
            Csv csv = new Csv(text);
            csv.text("id").text(answers.headings()).text(columns.lastHeading()).endRow();
            for (int row = 0; row < rows.size(); row++) {
              csv.text(aligned.id(row))
                  .text(rows.get(row).cells().get())
                  .text(columns.lastCell(rows.get(row).unfamiliarity()))
                  .endRow();
            }
            csv.flush();
          });
    }
  }
}
