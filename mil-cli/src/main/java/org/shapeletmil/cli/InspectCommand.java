package org.shapeletmil.cli;

import java.nio.file.Path;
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
      description = "Data, a model, or - for data on standard input.")
  private Path file = Path.of("");

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private final ReadFlags reading = new ReadFlags();

  InspectCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    if (Models.isModel(file)) {
      ModelSummary summary = ModelSummary.of(Models.read(file));
      streams.printResult(json, summary, summary::print);
    } else {
      DataSummary summary = DataSummary.of(new DataFile(file, streams).read(reading.toOptions()));
      streams.printResult(json, summary, summary::print);
    }
  }
}
