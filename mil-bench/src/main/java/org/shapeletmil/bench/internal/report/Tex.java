package org.shapeletmil.bench.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeletmil.bench.internal.run.Measurement;

/** The main table for LaTeX. It needs the package booktabs, and compiles with any engine. */
final class Tex {
  /** From this many methods on, the table is set smaller. */
  private static final int MANY = 5;

  /** Combining marks, and the accents that stand for them. */
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";

  private static final String ACCENTS = "`'^~=u.\"rHvc";

  private static final ImmutableMap<String, String> COMMANDS =
      ImmutableMap.<String, String>builder()
          .put("\\", "\\textbackslash{}")
          .put("~", "\\textasciitilde{}")
          .put("^", "\\textasciicircum{}")
          .put("<", "\\textless{}")
          .put(">", "\\textgreater{}")
          .put("|", "\\textbar{}")
          .put("\"", "\\texttt{\\char34}")
          .put("`", "\\`{}")
          .put("[", "{[}")
          .put("*", "{*}")
          .put("ß", "\\ss{}")
          .put("ø", "\\o{}")
          .put("Ø", "\\O{}")
          .put("ł", "\\l{}")
          .put("Ł", "\\L{}")
          .put(Column.FAILED, "\\textsuperscript{\\S}")
          .put(Column.FALLBACK, "\\textsuperscript{\\dag}")
          .put(Column.TIME_LIMIT, "\\textsuperscript{\\ddag}")
          .buildOrThrow();

  private static final List<String> GREEK =
      Splitter.on(' ')
          .splitToList(
              "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathrm{o} pi rho varsigma sigma tau upsilon phi chi psi omega");

  private Tex() {}

  static String table(Comparison comparison) {
    List<Column> columns = comparison.columns(comparison.metric());
    StringJoiner tex = new StringJoiner("\n", "", "\n");
    tex.add("% Needs \\usepackage{booktabs}.").add("\\begin{table}").add("\\centering");
    tex.add("\\caption{" + caption(comparison, columns) + "}")
        .add("\\label{tab:benchmark}\\smallskip");
    if (columns.size() >= MANY) {
      tex.add("\\scriptsize\\setlength{\\tabcolsep}{3pt}");
    }
    tex.add("\\begin{tabular}{l" + "l".repeat(columns.size()) + "}").add("\\toprule");
    tex.add(row("Data set", columns.stream().map(column -> text(column.name())))).add("\\midrule");
    for (int s = 0; s < comparison.sets().size(); s++) {
      int set = s;
      tex.add(
          figures(
              text(comparison.sets().get(s)),
              Lists.transform(columns, column -> column.cells().get(set)),
              comparison.metric()));
    }
    tex.add("\\midrule")
        .add(figures("Mean", Lists.transform(columns, Column::total), comparison.metric()));
    Ranking ranking = comparison.ranking();
    if (!ranking.entries().isEmpty()) {
      double best = ranking.entries().get(0).meanRank();
      tex.add(
          row(
              "Mean rank",
              columns.stream()
                  .map(
                      column ->
                          ranking
                              .meanRank(column)
                              .map(rank -> bold(Tables.format("%.2f", rank), rank == best))
                              .orElse("--"))));
    }
    return tex.add("\\bottomrule").add("\\end{tabular}").add("\\end{table}").toString();
  }

  private static String caption(Comparison comparison, List<Column> columns) {
    boolean seeds =
        columns.stream()
            .flatMap(column -> column.cells().stream())
            .anyMatch(cell -> !Double.isNaN(cell.seedDeviation()));
    return Streams.concat(
                Stream.of(
                    comparison.metric().title() + ", the best in bold.", comparison.protocol()),
                Column.footnotes(columns).stream(),
                columns.stream().allMatch(Column::ours)
                    ? Stream.empty()
                    : comparison.credits().stream())
            .map(
                sentence ->
                    text(sentence.replaceAll("\"([^\"]*)\"", "'$1'")).replaceAll("(?<= )'", "`"))
            .collect(Collectors.joining(" "))
        + (seeds ? " After $\\pm$ is the standard deviation over the seeds." : "");
  }

  /** Figures that print alike are equally good. */
  private static String figures(String name, List<Column.Cell> cells, Measurement metric) {
    Function<Column.Cell, String> printed =
        cell -> Tables.format(metric.isError() ? "%.4g" : "%.3f", cell.value());
    String best =
        cells.stream()
            .filter(cell -> !Double.isNaN(cell.value()))
            .max(
                Comparator.comparingDouble(cell -> metric.isError() ? -cell.value() : cell.value()))
            .map(printed)
            .orElse("");
    return row(
        name,
        cells.stream()
            .map(
                cell ->
                    Double.isNaN(cell.value())
                        ? (cell.failed() ? "failed" + text(Column.FAILED) : "--")
                        : bold(printed.apply(cell), printed.apply(cell).equals(best))
                            + Tables.format("\\,{\\scriptsize$\\pm$%.3f}", cell.seedDeviation())
                            + text(cell.marks())));
  }

  private static String bold(String text, boolean best) {
    return best ? "\\textbf{" + text + "}" : text;
  }

  private static String row(String first, Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", first + " & ", " \\\\"));
  }

  /** Returns a user's text as it prints. */
  static String text(String plain) {
    return Normalizer.normalize(plain.replaceAll("[\\s\\p{Cc}]+", " "), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(Tex::letter)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }

  private static String letter(int code) {
    String letter = Character.toString(code);
    String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
    if (COMMANDS.containsKey(letter)) {
      return requireNonNull(COMMANDS.get(letter));
    } else if (code < 128) {
      return "#$%&_{}".contains(letter) ? "\\" + letter : letter;
    } else if (parts.matches("[a-zA-Z][" + MARKS + "]")) {
      return "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
    } else if (code >= 'α' && code <= 'ω') {
      return "$\\" + GREEK.get(code - 'α') + "$";
    }
    // XeTeX and LuaTeX take any letter. pdfTeX would stop, so it prints the letter's number.
    return "\\ifdefined\\Umathcode\\symbol{%d}\\else{[U+%04X]}\\fi{}".formatted(code, code);
  }
}
