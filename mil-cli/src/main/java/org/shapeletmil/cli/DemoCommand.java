package org.shapeletmil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.cli.internal.report.Report;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mil demo}. */
@Command(
    name = "demo",
    customSynopsis = "mil demo [--out DIR]",
    description = "Trains on generated data, tests the model and writes a report.",
    footer = "Writes cbf-train.tsv, cbf-test.tsv, cbf.mil and report.html.")
final class DemoCommand implements Runnable {
  private static final int TRAINING_COUNT = 60;
  private static final int TEST_COUNT = 300;
  private static final int LENGTH = 128;

  private final Streams streams;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "The folder to write (default: mil-demo).")
  private Path folder = Path.of("mil-demo");

  DemoCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          "cannot create the folder " + folder + "; choose another with --out", e);
    }
    Dataset training =
        throughFile(Synthetic.cylinderBellFunnel(TRAINING_COUNT, LENGTH, 1), "cbf-train.tsv");
    Dataset test = throughFile(Synthetic.cylinderBellFunnel(TEST_COUNT, LENGTH, 2), "cbf-test.tsv");
    Model model = Mil.trainer().listener(streams.messages()).build().train(training);
    file("cbf.mil").writeFile(path -> Models.write(model, path));
    String html = new Report(model, test).html("Cylinder, bell or funnel?");
    file("report.html").writeText(page -> page.write(html));

    streams.messages().release();
    PrintWriter out = streams.out();
    out.printf(
        "Learned %s from %d noisy series, each shaped as a cylinder, a bell or a funnel.%n",
        Text.count(model.shapelets().size(), "shapelet"), training.size());
    out.printf(
        "Held-out accuracy: %s on %d new series.%n%n",
        Text.decimals(Evaluation.of(model, test).accuracy(), 4), test.size());
    out.printf("Open %s to see what the model looks for.%n", folder.resolve("report.html"));
    out.printf(
        "The data and the model are beside it. For your own data, see 'mil train --help'.%n");
  }

  /** Uses data as it reads back, so that the same commands on the files give the same results. */
  private Dataset throughFile(Dataset data, String name) {
    file(name).writeFile(path -> Datasets.write(data, path));
    return Datasets.read(folder.resolve(name));
  }

  private Destination file(String name) {
    return new Destination(folder.resolve(name), streams, List.of());
  }
}
