package org.shapeletmil.bench.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.shapeletmil.io.AtomicFiles;

/** The files that a benchmark run leaves. */
public final class Reports {
  private static final String PAGE_HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Benchmark</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 68rem; margin: 2rem auto; padding: 0 1rem }
      figure { display: inline-block; vertical-align: top; max-width: 100%; margin: 1rem 1rem 1rem 0 }
      h2 { font-size: 1.1rem; font-weight: 600; margin: 2rem 0 .5rem }
      svg { max-width: 100%; height: auto }
      .scroll { overflow-x: auto }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .15rem .7rem; text-align: right; white-space: nowrap; border-bottom: 1px solid #e4e4e4 }
      .text { text-align: left; white-space: normal }
      </style>
      <h1>Benchmark</h1>
      """;

  private final Comparison comparison;
  private final List<Table> tables;
  private final Map<String, Svg> figures;
  private final String json;

  /** Works out the tables and statistics of a comparison. */
  public Reports(Comparison comparison) {
    this.comparison = comparison;
    this.tables = Tables.of(comparison);
    this.figures = Plots.of(comparison);
    this.json = Exports.json(comparison);
  }

  /** Writes all reports, each whole or not at all. */
  public void writeTo(Path folder) throws IOException {
    // A figure of an earlier run, for which this one has no data, would pass for one of this run.
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.matches(Plots.FILES) && !figures.containsKey(name)) {
          Files.delete(file);
        }
      }
    }
    figures.forEach((name, figure) -> write(folder.resolve(name), figure.toString()));
    write(folder.resolve("table.tex"), Tex.table(comparison));
    write(folder.resolve("results.csv"), Exports.tasksCsv(comparison));
    write(folder.resolve("summary.csv"), Exports.summaryCsv(comparison));
    write(folder.resolve("summary.json"), json);
    write(folder.resolve("summary.md"), markdown());
    write(folder.resolve("report.html"), html());
  }

  /** Returns the tables as Markdown. */
  public String markdown() {
    StringJoiner text = new StringJoiner("\n");
    text.add("# Benchmark\n").add(Table.markdownText(comparison.protocol()) + "\n");
    tables.forEach(table -> text.add(table.toMarkdown()));
    comparison.credits().forEach(credit -> text.add(Table.markdownText(credit) + "\n"));
    return text.toString();
  }

  /** Returns the figures and statistics as JSON. */
  public String json() {
    return json;
  }

  private String html() {
    StringBuilder page = new StringBuilder(PAGE_HEAD);
    page.append(paragraph(comparison.protocol()));
    figures
        .values()
        .forEach(figure -> page.append("<figure>").append(figure).append("</figure>\n"));
    tables.forEach(table -> page.append(table.toHtml()));
    comparison.credits().forEach(credit -> page.append(paragraph(credit)));
    return page.append("</html>\n").toString();
  }

  private static String paragraph(String text) {
    return "<p>" + Table.htmlText(text) + "</p>\n";
  }

  @SuppressWarnings("deprecation") // Deprecated for users only.
  private static void write(Path file, String text) {
    AtomicFiles.writeText(file, out -> out.write(text));
  }
}
