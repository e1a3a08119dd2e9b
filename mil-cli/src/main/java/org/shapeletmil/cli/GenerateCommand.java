package org.shapeletmil.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.timeseries.Synthetic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil generate}. */
@Command(
    name = "generate",
    customSynopsis = "mil generate cbf|motif|bags [--count N] [--length L] [--seed S] [-o FILE]",
    description = "Writes labelled data with a known answer.",
    footer = "Example: mil generate motif --count 200 --seed 1 -o train.tsv")
final class GenerateCommand implements Runnable {
  private static final int SERIES_LENGTH = 128;
  private static final int BAG_SIZE = 10;

  private final Streams streams;

  @Parameters(
      paramLabel = "cbf|motif|bags",
      description = {
        "cbf: series shaped as a cylinder, a bell or a funnel.",
        "motif: noise, with a short wave in every other series.",
        "bags: vectors, with a witness in every other bag."
      })
  private String problem = "";

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "The number of samples (default: 100).")
  private int count = 100;

  @Option(
      names = "--length",
      paramLabel = "L",
      description =
          "Steps in a series (default: "
              + SERIES_LENGTH
              + ") or instances in a bag (default: "
              + BAG_SIZE
              + ").")
  private @Nullable Integer length;

  @Option(names = "--seed", paramLabel = "S", description = "Fixes the data (default: 0).")
  private long seed;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "The file to write (default: standard output).")
  private Path out = Destination.STANDARD_OUTPUT;

  GenerateCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    Destination destination = new Destination(out, streams, List.of());
    Dataset data =
        switch (problem) {
          case "cbf" -> Synthetic.cylinderBellFunnel(count, lengthOr(SERIES_LENGTH), seed);
          case "motif" -> Synthetic.motif(count, lengthOr(SERIES_LENGTH), seed);
          case "bags" -> Synthetic.bags(count, lengthOr(BAG_SIZE), seed);
          default ->
              throw new InputException(
                  "cannot generate '" + problem + "'; known: cbf, motif, bags");
        };
    if (destination.isFile()) {
      destination.writeFile(path -> Datasets.write(data, path));
      streams
          .messages()
          .note(
              "wrote "
                  + out
                  + ": "
                  + count
                  + " "
                  + data.kind()
                  + ", "
                  + Text.counts(data.classCounts()));
    } else {
      destination.writeText(text -> Datasets.write(data, text));
    }
  }

  private int lengthOr(int usual) {
    return length == null ? usual : length;
  }
}
