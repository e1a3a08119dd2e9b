package org.shapeletmil.cli.internal.bench;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.bench.EvidenceBenchmark;
import org.shapeletmil.bench.EvidenceBenchmark.Fall;
import org.shapeletmil.bench.EvidenceBenchmark.Scores;
import org.shapeletmil.cli.internal.Json;
import org.shapeletmil.cli.internal.ReadFlags;
import org.shapeletmil.cli.internal.TrainingFlags;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mil bench evidence}. */
@Command(
    name = "evidence",
    customSynopsis = "mil bench evidence FILE [--model MODEL | --folds K] [--truth CSV] [OPTIONS]",
    description = "Measures whether importance points at the evidence.",
    footer = "Example: mil bench evidence test.tsv --model web.mil --truth places.csv")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EvidenceCommand implements Runnable {
  private static final int FOLDS = 5;

  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "The labelled data to explain.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "The model that explains. Without it, one is trained for each fold.")
  private @Nullable Path modelFile;

  @Option(names = "--folds", paramLabel = "K", description = "Folds (default: 5).")
  private @Nullable Integer folds;

  @Option(
      names = "--truth",
      paramLabel = "CSV",
      description = "The true places: row,from,to or id,from,to, or a 0 or 1 for each position.")
  private @Nullable Path truth;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private TrainingFlags training;
  @Mixin private ReadFlags reading;

  @Override
  public void run() {
    EvidenceBenchmark.Report report;
    if (modelFile == null) {
      report = benchmark(reading.toOptions()).crossValidate(folds == null ? FOLDS : folds);
    } else if (folds == null) {
      Model model = Models.read(modelFile);
      report = benchmark(reading.toOptionsFor(model)).run(model);
    } else {
      throw new InputException("--folds trains models of its own; give either it or --model");
    }
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.text(report));
    } else {
      print(report, out);
    }
  }

  private EvidenceBenchmark benchmark(ReadOptions options) {
    return new EvidenceBenchmark(Datasets.read(file, options), truth, training.toOptions());
  }

  private void print(EvidenceBenchmark.Report report, PrintWriter out) {
    List<String> header = new ArrayList<>(List.of("class", "samples"));
    if (truth != null) {
      header.addAll(List.of("NDCG", "top is true"));
    }
    report
        .all()
        .deletion()
        .forEach(f -> header.add("fall at " + Math.round(100 * f.share()) + "%"));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    report.classes().forEach((label, scores) -> rows.add(cells(label, scores)));
    rows.add(cells("all", report.all()));
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        int column = c;
        int width = rows.stream().mapToInt(any -> any.get(column).length()).max().orElseThrow();
        line.append(Strings.padEnd(row.get(c), width + 2, ' '));
      }
      out.println(line.toString().stripTrailing());
    }
    out.println();
    out.println("A fall is that of the class's score without the most important positions.");
    out.println("In brackets: the same for positions taken at random.");
  }

  private List<String> cells(String name, Scores scores) {
    List<String> cells = new ArrayList<>(List.of(name, String.valueOf(scores.samples())));
    if (truth != null) {
      cells.add(String.format(Locale.ROOT, "%.3f", scores.ndcg().orElseThrow()));
      cells.add(
          scores
              .hitRate()
              .map(rate -> pair(rate, scores.chanceHitRate().orElseThrow()))
              .orElse("-"));
    }
    for (Fall fall : scores.deletion()) {
      cells.add(pair(fall.important(), fall.random()));
    }
    return cells;
  }

  private static String pair(double measured, double chance) {
    return String.format(Locale.ROOT, "%.3f (%.3f)", measured, chance);
  }
}
