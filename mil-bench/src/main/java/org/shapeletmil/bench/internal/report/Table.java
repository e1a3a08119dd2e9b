package org.shapeletmil.bench.internal.report;

import com.google.common.html.HtmlEscapers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;

/**
 * A titled table of plain text.
 *
 * @param title its heading
 * @param note what a reader needs to know; may be empty
 * @param textColumns how many leading columns hold words; the rest hold numbers
 * @param rows the header, then the body
 */
record Table(String title, String note, int textColumns, List<List<String>> rows) {
  String toMarkdown() {
    List<List<String>> cells =
        rows.stream().map(row -> row.stream().map(Table::markdownText).toList()).toList();
    int[] widths = new int[rows.get(0).size()];
    cells.forEach(row -> Arrays.setAll(widths, c -> Ints.max(3, widths[c], row.get(c).length())));
    StringBuilder text = new StringBuilder("## " + title + "\n\n");
    if (!note.isEmpty()) {
      text.append(note).append("\n\n");
    }
    for (int r = 0; r < cells.size(); r++) {
      for (int c = 0; c < widths.length; c++) {
        String cell = cells.get(r).get(c);
        String padding = " ".repeat(widths[c] - cell.length());
        text.append("| ").append(c < textColumns ? cell + padding : padding + cell).append(' ');
      }
      text.append("|\n");
      if (r == 0) {
        for (int c = 0; c < widths.length; c++) {
          text.append('|').append("-".repeat(widths[c] + 1)).append(c < textColumns ? '-' : ':');
        }
        text.append("|\n");
      }
    }
    return text.toString();
  }

  String toHtml() {
    StringBuilder html = new StringBuilder("<h2>" + title + "</h2>\n");
    if (!note.isEmpty()) {
      html.append("<p>").append(htmlText(note)).append("</p>\n");
    }
    html.append("<div class=\"scroll\"><table>\n");
    for (int r = 0; r < rows.size(); r++) {
      String tag = r == 0 ? "th" : "td";
      html.append("<tr>");
      for (int c = 0; c < rows.get(r).size(); c++) {
        html.append(
            "<%s%s>%s</%1$s>"
                .formatted(
                    tag, c < textColumns ? " class=\"text\"" : "", htmlText(rows.get(r).get(c))));
      }
      html.append("</tr>\n");
    }
    return html.append("</table></div>\n").toString();
  }

  static String htmlText(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  /** An underscore inside a word has no meaning in Markdown, and is common in names. */
  static String markdownText(String text) {
    return text.replaceAll("\\s+", " ")
        .replaceAll("[\\\\`*\\[\\]<>|&~]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
  }
}
