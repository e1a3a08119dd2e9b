package org.shapeletmil.io.internal;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times that order a series: numbers, and dates and clock times of one meaning. */
public final class Timestamps {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,30}(\\.\\d{0,30})?([eE][-+]?\\d{1,3})?");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)(?:[-/.](?<day>\\d\\d?))?"
              + "|(?<dottedDay>\\d\\d?)\\.(?<dottedMonth>\\d\\d?)\\.(?<dottedYear>\\d{4}))?[ T]?"
              + "(?:(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d{1,12})?))?"
              + " ?(?<zone>Z|[-+]\\d\\d(?::?\\d\\d)?)?)?");

  private Timestamps() {}

  /** Returns a number that rises with the time, or null if the text is no time. */
  public static @Nullable BigDecimal parse(String text) {
    if (NUMBER.matcher(text).matches()) {
      return new BigDecimal(text);
    }
    Matcher time = TIME.matcher(text);
    if (text.length() < 4 || !time.matches()) {
      return null;
    }
    try {
      LocalDate date =
          time.group("dottedYear") == null
              ? LocalDate.of(part(time, "year", 1970), part(time, "month", 1), part(time, "day", 1))
              : LocalDate.of(
                  part(time, "dottedYear", 0),
                  part(time, "dottedMonth", 0),
                  part(time, "dottedDay", 0));
      long seconds =
          date.toEpochSecond(
              LocalTime.of(part(time, "hour", 0), part(time, "minute", 0)),
              ZoneOffset.of(Objects.requireNonNullElse(time.group("zone"), "Z")));
      return new BigDecimal(Objects.requireNonNullElse(time.group("second"), "0"))
          .add(BigDecimal.valueOf(seconds));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns what to tell the user about text that is no time. */
  public static String complaint(String text) {
    return "cannot order the time "
        + Errors.quote(text)
        + "; write times as numbers or as 2024-01-31 12:00:00";
  }

  private static int part(Matcher time, String name, int otherwise) {
    return time.group(name) == null ? otherwise : Integer.parseInt(time.group(name));
  }
}
