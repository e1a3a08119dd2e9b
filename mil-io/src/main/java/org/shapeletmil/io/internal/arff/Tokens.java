package org.shapeletmil.io.internal.arff;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Numbers;

/** Walks through a line of ARFF, with its quotes, escapes and comments. */
final class Tokens {
  private static final Pattern CODE = Pattern.compile("[0-3][0-7]{2}|[0-7]{1,2}|u\\p{XDigit}{4}");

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

  /**
   * Returns the cells up to the end of the line or a weight. Spaces part them as commas do, unless
   * the commas alone give the expected number.
   */
  List<String> cells(int expected) {
    int start = at;
    List<String> cells = cells(line.indexOf(',') < 0 ? " \t{" : ",\t{");
    if (cells.size() >= expected) {
      return cells;
    }
    at = start;
    return cells(", \t{");
  }

  private List<String> cells(String stops) {
    List<String> cells = new ArrayList<>();
    while (!atEnd() && line.charAt(at) != '{') {
      cells.add(next(stops));
      skip(',');
    }
    return cells;
  }

  /** Returns the values up to and past a closing brace, between commas or else spaces. */
  List<String> nominalValues() {
    int comma = line.indexOf(',', at);
    String stops = comma < 0 || comma > line.indexOf('}', at) ? " \t,}" : ",}";
    List<String> values = new ArrayList<>();
    do {
      values.add(next(stops));
    } while (skip(',') || (!atEnd() && line.charAt(at) != '}'));
    expect('}');
    return values;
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

  /** Returns the character that follows a backslash: itself, or one in a code of Java's. */
  private char escaped() {
    char first = line.charAt(at);
    Matcher code =
        Character.isDigit(first) || first == 'u'
            ? CODE.matcher(line).region(at, line.length())
            : null;
    if (code != null && code.lookingAt()) {
      at = code.end();
      return (char)
          (first == 'u'
              ? Integer.parseInt(code.group().substring(1), 16)
              : Integer.parseInt(code.group(), 8));
    }
    at++;
    int control = "nrt".indexOf(first);
    return control < 0 ? first : "\n\r\t".charAt(control);
  }

  private String quoted(char quote) {
    StringBuilder value = new StringBuilder();
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == quote) {
        return value.toString();
      }
      if (c == '\\' && at < line.length()) {
        c = escaped();
      }
      value.append(c);
    }
    throw new InputException("a quote is not closed");
  }
}
