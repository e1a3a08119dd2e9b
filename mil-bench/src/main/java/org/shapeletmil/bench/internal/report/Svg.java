package org.shapeletmil.bench.internal.report;

import com.google.common.base.Splitter;
import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * A drawing of lines, dots and text that stands alone, and suits a page too. It uses only what
 * converters to PDF understand. All text is escaped.
 */
final class Svg {
  /** The height of a line of text. */
  static final int LINE = 18;

  private final String title;
  private final StringBuilder content = new StringBuilder();
  private double width;
  private double height;

  /** Starts a drawing, which grows to the right and downwards with what is drawn. */
  Svg(String title) {
    this.title = title;
  }

  /** Returns a generous guess at the width of some text, whatever the font. */
  static double width(String text) {
    return text.codePoints()
        .mapToDouble(
            code ->
                code > 0x2e80 || "MWm".indexOf(code) >= 0
                    ? 12
                    : Character.isUpperCase(code) ? 8.7 : 6.8)
        .sum();
  }

  String title() {
    return title;
  }

  void line(double x1, double y1, double x2, double y2, String colour, int thickness) {
    add(
        Math.max(x1, x2),
        Math.max(y1, y2),
        "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%d\"/>",
        x1,
        y1,
        x2,
        y2,
        colour,
        thickness);
  }

  void dot(double x, double y, double radius, String colour, String tooltip) {
    add(
        x,
        y,
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" fill-opacity=\"0.8\"><title>%s</title></circle>",
        x,
        y,
        radius,
        colour,
        escape(tooltip));
  }

  /** Writes text whose middle is at the height y. */
  void text(double x, double y, String anchor, String text) {
    double beyond = anchor.equals("start") ? 1 : anchor.equals("middle") ? 0.5 : 0;
    add(
        x + beyond * width(text),
        y,
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x,
        y + 4,
        anchor,
        escape(text));
  }

  /** Writes sentences below all else, broken so that they make the drawing little wider. */
  void notes(List<String> sentences) {
    double most = Math.max(width, 360);
    height += sentences.isEmpty() ? 0 : 6;
    for (String sentence : sentences) {
      StringJoiner line = new StringJoiner(" ");
      for (String word : Splitter.on(' ').split(sentence)) {
        if (width(line + word) > most) {
          text(8, height + LINE, "start", line.toString());
          line = new StringJoiner(" ");
        }
        line.add(word);
      }
      text(8, height + LINE, "start", line.toString());
    }
  }

  @FormatMethod
  private void add(double right, double bottom, String element, Object... values) {
    width = Math.max(width, right);
    height = Math.max(height, bottom);
    content.append(String.format(Locale.ROOT, element, values)).append('\n');
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.0f" height="%.0f" viewBox="0 0 %1$.0f %2$.0f" \
        font-family="Helvetica, Arial, sans-serif" font-size="12">
        <title>%s</title>
        <rect width="100%%" height="100%%" fill="#ffffff"/>
        %s</svg>
        """,
        width + 12,
        height + 12,
        escape(title),
        content);
  }
}
