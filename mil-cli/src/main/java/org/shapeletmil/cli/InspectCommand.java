package org.shapeletmil.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.read.LayoutChoice;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.io.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil inspect}. */
@Command(
    name = "inspect",
    customSynopsis = "mil inspect FILE|MODEL [OPTIONS]",
    description = "Shows how a data file is read, or what a model holds.",
    footer = "Example: mil inspect measurements.csv --label-column diagnosis")
final class InspectCommand implements Runnable {
  private final Streams streams;

  @Parameters(
      paramLabel = "FILE|MODEL",
      arity = "1..*",
      description = "A model, or data: files, a folder, or - for standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private final ReadFlags reading = new ReadFlags();

  InspectCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    if (files.size() == 1 && Models.isModel(files.get(0))) {
      Predictor model = Models.readAny(files.get(0));
      ModelSummary summary = ModelSummary.of(model);
      streams.printResult(
          json, summary, text -> summary.print(text, TargetScorecard.heldOut(model)));
    } else {
      Set<LayoutChoice> layout = new LinkedHashSet<>();
      Dataset data =
          new DataFile(files, streams)
              .read(reading.toOptions().toBuilder().onLayout(layout::add).build());
      DataSummary summary = DataSummary.of(data, List.copyOf(layout));
      streams.printResult(json, summary, summary::print);
    }
  }
}
