package org.shapeletmil.io.internal;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.shapeletmil.api.InputException;

/**
 * Reads decimal numbers as people write them, whatever the default locale.
 *
 * @param decimal the decimal mark, a point or a comma
 * @param grouped whether the other of those two marks separates thousands
 */
public record Numbers(char decimal, boolean grouped) {
  /** Numbers as programs write them. */
  public static final Numbers PLAIN = new Numbers('.', false);

  /** The result for text that is neither a finite number nor a missing value. */
  public static final double TEXT = Double.POSITIVE_INFINITY;

  private static final Set<String> MISSING =
      Set.of("", "?", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "none");
  private static final Pattern GROUPED_BEFORE_POINT =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([,'’\u00a0\u202f]\\d{3}){1,6}(\\.\\d*)?");
  private static final Pattern GROUPED_BEFORE_COMMA =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.'’ \u00a0\u202f]\\d{3}){1,6}(,\\d*)?");
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final long EXACT_MANTISSA = 1L << 53;
  private static final int LONGEST_NUMBER = 400;

  /** Returns the number, NaN for a missing value, or {@link #TEXT}. */
  public double parse(String text) {
    return parse(text.toCharArray(), 0, text.length());
  }

  /** Returns the number in a range of characters, NaN for a missing value, or {@link #TEXT}. */
  public double parse(char[] chars, int from, int to) {
    double value = parsePlain(chars, from, to);
    return value == TEXT ? parseUnusual(new String(chars, from, to - from)) : value;
  }

  /**
   * Returns the number, or NaN for a missing value.
   *
   * @throws InputException if it is neither
   */
  public double require(String text) {
    double value = parse(text);
    if (value == TEXT) {
      throw new InputException(Errors.quote(text) + " is not a finite number");
    }
    return value;
  }

  /** Returns the numbers in a list between commas, as {@link #require} reads each. */
  public double[] requireAll(String list) {
    char[] chars = list.toCharArray();
    double[] values = new double[CharMatcher.is(',').countIn(list) + 1];
    int from = 0;
    for (int j = 0; j < values.length; j++) {
      int to = j == values.length - 1 ? chars.length : list.indexOf(',', from);
      double value = parse(chars, from, to);
      values[j] = value == TEXT ? require(list.substring(from, to)) : value;
      from = to + 1;
    }
    return values;
  }

  /** Returns the shortest usual spelling of a number: whole ones have no fraction. */
  public static String format(double value) {
    boolean whole =
        Math.abs(value) < EXACT_MANTISSA && Double.compare(value, (double) (long) value) == 0;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** Returns whether a character is white space, of the breaking or the non-breaking kind. */
  public static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  /** Returns the text without the white space around it. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /**
   * A mantissa and a power of ten that are both exact give a correctly rounded result in one
   * operation (Clinger 1990), with no string made. Other numbers go to the JDK.
   */
  private double parsePlain(char[] chars, int from, int to) {
    int at = from < to && (chars[from] == '-' || chars[from] == '+') ? from + 1 : from;
    int start = at;
    int mark = -1;
    long mantissa = 0;
    for (; at < to; at++) {
      char c = chars[at];
      if (c >= '0' && c <= '9') {
        mantissa = Math.min(EXACT_MANTISSA, mantissa * 10 + (c - '0'));
      } else if (c == decimal && mark < 0) {
        mark = at;
      } else {
        break;
      }
    }
    int exponent = at == to ? 0 : exponent(chars, at, to);
    if (at - start == (mark < 0 ? 0 : 1)
        || exponent == Integer.MAX_VALUE
        || to - from > LONGEST_NUMBER) {
      return TEXT;
    }
    exponent -= mark < 0 ? 0 : at - mark - 1;
    if (mantissa == EXACT_MANTISSA || Math.abs(exponent) >= POWERS_OF_TEN.length) {
      double value = Double.parseDouble(new String(chars, from, to - from).replace(',', '.'));
      return Double.isInfinite(value) ? TEXT : value;
    }
    double size =
        exponent < 0
            ? (double) mantissa / POWERS_OF_TEN[-exponent]
            : (double) mantissa * POWERS_OF_TEN[exponent];
    return chars[from] == '-' ? -size : size;
  }

  /** Returns the value of a suffix such as e-05, or the largest int if it is something else. */
  private static int exponent(char[] chars, int from, int to) {
    int at =
        from + 1 < to && (chars[from + 1] == '-' || chars[from + 1] == '+') ? from + 2 : from + 1;
    if ((chars[from] != 'e' && chars[from] != 'E') || at == to || to - at > 4) {
      return Integer.MAX_VALUE;
    }
    int exponent = 0;
    for (; at < to; at++) {
      if (chars[at] < '0' || chars[at] > '9') {
        return Integer.MAX_VALUE;
      }
      exponent = exponent * 10 + (chars[at] - '0');
    }
    return chars[from + 1] == '-' ? -exponent : exponent;
  }

  private double parseUnusual(String cell) {
    String text = trim(cell).replace('−', '-');
    if (text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    char thousands = decimal == '.' ? ',' : '.';
    if ((grouped || text.indexOf(thousands) < 0)
        && (decimal == '.' ? GROUPED_BEFORE_POINT : GROUPED_BEFORE_COMMA).matcher(text).matches()) {
      text = text.replaceAll("[^-0-9" + decimal + "]", "");
    }
    return parsePlain(text.toCharArray(), 0, text.length());
  }
}
