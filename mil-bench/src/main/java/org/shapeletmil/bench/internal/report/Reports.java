package org.shapeletmil.bench.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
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
      figure { margin: 2rem 0 }
      figcaption, h2 { font-size: 1.1rem; font-weight: 600; margin: 2rem 0 .5rem }
      svg { max-width: 100%; height: auto; font-size: 12px }
      svg text { dominant-baseline: central; fill: #333 }
      svg circle { fill-opacity: .8 }
      .legend span { margin-right: 1rem; white-space: nowrap }
      .scroll { overflow-x: auto }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums }
      th, td { padding: .15rem .7rem; text-align: right; white-space: nowrap; border-bottom: 1px solid #e4e4e4 }
      .text { text-align: left; white-space: normal }
      </style>
      <h1>Benchmark</h1>
      """;

  private final Comparison comparison;
  private final List<Table> tables;
  private final String json;

  /** Works out the tables and statistics of a comparison. */
  public Reports(Comparison comparison) {
    this.comparison = comparison;
    this.tables = Tables.of(comparison);
    this.json = Exports.json(comparison);
  }

  /** Writes all reports, each whole or not at all. */
  public void writeTo(Path folder) {
    write(folder.resolve("results.csv"), Exports.tasksCsv(comparison));
    write(folder.resolve("summary.csv"), Exports.summaryCsv(comparison));
    write(folder.resolve("summary.json"), json);
    write(folder.resolve("summary.md"), markdown());
    write(folder.resolve("report.html"), html());
  }

  /** Returns the tables as Markdown. */
  public String markdown() {
    StringJoiner text = new StringJoiner("\n");
    text.add("# Benchmark\n").add(comparison.protocol() + "\n");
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
    page.append(paragraph(comparison.protocol())).append(Plots.of(comparison));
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
