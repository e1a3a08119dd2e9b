package org.shapeletmil.cli;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Words and numbers as the commands print them, the same in any locale. */
final class Text {
  private static final int FEW = 8;

  private Text() {}

  /** Keeps a user's text from breaking a line or steering the terminal. */
  static String oneLine(String text) {
    return CharMatcher.javaIsoControl().collapseFrom(text, ' ');
  }

  static String decimals(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** Returns four significant digits. */
  static String brief(double value) {
    return String.format(Locale.ROOT, "%.4g", value);
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns, for example, "bell (20), funnel (21)". */
  static String counts(Map<String, ? extends Number> counts) {
    return counts.entrySet().stream()
        .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
        .collect(Collectors.joining(", "));
  }

  /** Lists the first few items and says how many follow. */
  static String firstFew(List<String> items) {
    return items.size() <= FEW
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, FEW)) + " and " + (items.size() - FEW) + " more";
  }
}
