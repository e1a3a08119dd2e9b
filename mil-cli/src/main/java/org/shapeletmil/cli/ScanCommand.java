package org.shapeletmil.cli;

import java.io.Writer;
import java.nio.file.Path;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Recordings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code mil scan}. */
@Command(
    name = "scan",
    customSynopsis = "mil scan MODEL FILE [--window N] [--step N] [--events] [OPTIONS]",
    description =
        "Slides a model along long recordings, and writes each window's prediction as CSV.",
    footer = {
      "The window is as long as the training series unless given.",
      "Example: sensor | mil scan pump.mil - --step 10 --events"
    })
final class ScanCommand implements Runnable {
  private final Streams streams;

  @CommandLine.Spec private CommandSpec command = CommandSpec.create();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "CSV",
      description = "The file to write at the end (default: standard output, row by row).")
  private Path out = Destination.STANDARD_OUTPUT;

  @Option(names = "--events", description = "Merge neighbouring windows with one label.")
  private boolean events;

  @Mixin private final Answers.Flags columns = new Answers.Flags();
  @Mixin private final ModelAndData arguments = new ModelAndData();

  ScanCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    Predictor model = arguments.model();
    if (events && model.task() != Task.CLASSIFICATION) {
      throw new InputException(
          "--events merges windows of one class, but the model is for " + model.task());
    }
    if (model.schema().kind() != DataKind.SERIES) {
      throw new InputException("scan needs a model of series, not of " + model.schema().kind())
          .withRemedy("use 'mil predict'");
    }
    // The flag belongs to the reading options, which refuse a step without it.
    OptionSpec window = command.findOption("--window");
    if (window.getValue() == null) {
      window.setValue(trainingLength(model.dataProfile()));
    }
    Destination destination = new Destination(out, streams, arguments.files());
    ReadOptions options =
        arguments.optionsFor(model).toBuilder()
            .onDetected(streams.messages()::note)
            .onWarning(streams.messages()::onWarning)
            .build();
    if (destination.isFile()) {
      destination.writeSlowly(file -> scan(model, options, file));
    } else {
      scan(model, options, streams.out());
    }
  }

  private int trainingLength(DataProfile profile) {
    if (profile.longest() == 0) {
      throw new InputException(
              "this model does not record how long its training series were, as none from release 1.0.0 does")
          .withRemedy("give their length with --window");
    }
    if (profile.shortest() < profile.longest()) {
      streams
          .messages()
          .note(
              "the training series had %s to %s steps; a window has the most, unless --window is given"
                  .formatted(profile.shortest(), profile.longest()));
    }
    return profile.longest();
  }

  private void scan(Predictor model, ReadOptions options, Writer csv) {
    DataFile input = arguments.data(streams);
    if (input.paths().size() > 1) {
      throw new InputException("scan reads one file or folder at a time");
    }
    int window = options.window().orElseThrow();
    ScanOutput output =
        new ScanOutput(
            model,
            columns,
            window,
            options.step().orElse(window),
            events,
            new Csv(csv),
            streams.messages());
    Path file = Datasets.fileOf(input.paths().get(0));
    if (file.toString().equals("-")) {
      Recordings.read(streams.in(), input.name(), options, output);
    } else {
      Recordings.read(file, options, output);
    }
    output.finish(input.name());
  }
}
