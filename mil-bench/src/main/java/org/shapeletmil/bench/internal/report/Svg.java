package org.shapeletmil.bench.internal.report;

import java.util.Locale;

/** A drawing of lines, dots and text. All text is escaped. */
final class Svg {
  private final StringBuilder content = new StringBuilder();

  Svg(int width, int height) {
    content.append(
        String.format(
            Locale.ROOT,
            "<svg role=\"img\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\">",
            width,
            height));
  }

  void line(double x1, double y1, double x2, double y2, String colour, int width) {
    content.append(
        String.format(
            Locale.ROOT,
            "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%d\"/>",
            x1,
            y1,
            x2,
            y2,
            colour,
            width));
  }

  void dot(double x, double y, double radius, String colour, String tooltip) {
    content.append(
        String.format(
            Locale.ROOT,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\"><title>%s</title></circle>",
            x,
            y,
            radius,
            colour,
            Table.htmlText(tooltip)));
  }

  void text(double x, double y, String anchor, String text) {
    content.append(
        String.format(
            Locale.ROOT,
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
            x,
            y,
            anchor,
            Table.htmlText(text)));
  }

  @Override
  public String toString() {
    return content + "</svg>\n";
  }
}
