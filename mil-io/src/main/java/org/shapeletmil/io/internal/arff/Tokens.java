package org.shapeletmil.io.internal.arff;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Numbers;

/** Walks through a line of ARFF, with its quotes, escapes and comments. */
final class Tokens {
  private final String line;
  private int at;

  Tokens(String line) {
    this.line = line;
  }

  /** Returns a value in quotes that {@link #next} reads back. */
  static String quote(String value) {
    return "'"
        + value.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n").replace("\r", "\\r")
        + "'";
  }

  /** Returns a quoted value, or the trimmed text before the next of some characters. */
  String next(String stops) {
    if (skip('\'') || skip('"')) {
      return quoted(line.charAt(at - 1));
    }
    int start = at;
    while (at < line.length() && stops.indexOf(line.charAt(at)) < 0 && line.charAt(at) != '%') {
      at++;
    }
    return Numbers.trim(line.substring(start, at));
  }

  /** Returns the cells up to the end of the line or a weight, between commas or else spaces. */
  List<String> cells() {
    List<String> cells = new ArrayList<>();
    String stops = line.indexOf(',') < 0 ? " \t{" : ",\t{";
    while (!atEnd() && line.charAt(at) != '{') {
      cells.add(next(stops));
      skip(',');
    }
    return cells;
  }

  /** Moves past a character, and returns whether it came next. */
  @CanIgnoreReturnValue
  boolean skip(char expected) {
    boolean found = !atEnd() && line.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  void expect(char expected) {
    if (!skip(expected)) {
      throw new InputException("expected " + expected + " at character " + (at + 1));
    }
  }

  /** Moves past white space, and returns whether only a comment or nothing is left. */
  boolean atEnd() {
    while (at < line.length() && Numbers.isSpace(line.charAt(at))) {
      at++;
    }
    return at == line.length() || line.charAt(at) == '%';
  }

  private String quoted(char quote) {
    StringBuilder value = new StringBuilder();
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == quote) {
        return value.toString();
      }
      if (c == '\\' && at < line.length()) {
        char escaped = line.charAt(at++);
        int control = "nrt".indexOf(escaped);
        c = control < 0 ? escaped : "\n\r\t".charAt(control);
      }
      value.append(c);
    }
    throw new InputException("a quote is not closed");
  }
}
