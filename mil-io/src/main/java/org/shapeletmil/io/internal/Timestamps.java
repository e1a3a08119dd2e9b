package org.shapeletmil.io.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/** Reads the times that order a series: numbers, dates and clock times. */
public final class Timestamps {
  /** The seconds in a day. */
  public static final int DAY = 86_400;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,30}(\\.\\d{0,30})?([eE][-+]?\\d{1,3})?");
  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d{1,12})?))?"
          + "[ \u00a0\u202f]?(?<half>[AaPp][Mm])? ?(?:UTC|GMT)?(?<zone>Z|[-+]\\d\\d(?::?\\d\\d)?)?";
  private static final Pattern CLOCK_ALONE = Pattern.compile(CLOCK);
  private static final Pattern TIME = Pattern.compile("(?<date>.*?)(?:(?:^|,? |T)" + CLOCK + ")?");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern ORDINAL = Pattern.compile("(?<=\\d)(st|nd|rd|th)\\b");
  private static final Pattern FIELD = Pattern.compile("\\d{1,4}|[A-Za-z]{3,9}");
  private static final Splitter FIELDS = Splitter.on(CharMatcher.anyOf("-/., ")).omitEmptyStrings();
  private static final Pattern DURATION =
      Pattern.compile("(?:(\\d{1,6}) days?,? )?(\\d{1,6}):([0-5]\\d):([0-5]\\d(?:\\.\\d{1,12})?)");

  /** Rarer spellings, each with the usual one that it is rewritten to. */
  private static final ImmutableMap<Pattern, String> RESPELLINGS =
      ImmutableMap.of(
          Pattern.compile("^(\\d{4})-?(\\d\\d)-?(\\d\\d)[T_ ](\\d\\d)-?(\\d\\d)-?(\\d\\d)"),
          "$1-$2-$3 $4:$5:$6",
          Pattern.compile("^(\\d\\d?)/?([A-Za-z]{3})/?(\\d{4}):?"),
          "$1 $2 $3 ",
          Pattern.compile("^(.+) (\\d\\d:\\d\\d:\\d\\d) (\\d{4})$"),
          "$1 $3 $2",
          Pattern.compile("^(\\d{4})[- ]?Q1$"),
          "$1-01",
          Pattern.compile("^(\\d{4})[- ]?Q2$"),
          "$1-04",
          Pattern.compile("^(\\d{4})[- ]?Q3$"),
          "$1-07",
          Pattern.compile("^(\\d{4})[- ]?Q4$"),
          "$1-10");

  private static final String ISO = "0000-00-00 00:00:00.000000000";
  private static final int ISO_SECONDS = ISO.indexOf('.');
  private static final int LONGEST = 64;

  /** As in POSIX, a year of two digits from this one on is of the 1900s. */
  private static final int PIVOT_YEAR = 69;

  /** How to read a date such as 01/02/03, which does not show the order of its fields. */
  public enum DateOrder {
    MONTH_FIRST,
    DAY_FIRST,
    YEAR_FIRST
  }

  private Timestamps() {}

  /** Returns a number that rises with the time, or null if the text is no time of one meaning. */
  public static @Nullable BigDecimal parse(String text) {
    return parse(text, null);
  }

  /** Returns a number that rises with the time, or null if the text is no time in this order. */
  public static @Nullable BigDecimal parse(String text, @Nullable DateOrder order) {
    BigDecimal iso = iso(text);
    if (iso != null) {
      return iso;
    }
    if (NUMBER.matcher(text).matches()) {
      return new BigDecimal(text);
    }
    if (text.length() < 4 || text.length() > LONGEST) {
      return null;
    }
    BigDecimal usual = moment(text, order);
    return usual == null ? unusual(text, order) : usual;
  }

  /** Reads 2024-01-31 12:00:00.25, the spelling of most loggers, without the cost of a pattern. */
  private static @Nullable BigDecimal iso(String text) {
    if (text.length() < ISO_SECONDS
        || text.length() > ISO.length()
        || text.length() == ISO_SECONDS + 1) {
      return null;
    }
    int[] fields = new int[7];
    for (int at = 0, field = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (ISO.charAt(at) == '0' && c >= '0' && c <= '9') {
        fields[field] = 10 * fields[field] + c - '0';
      } else if (c == ISO.charAt(at) || (c == 'T' && ISO.charAt(at) == ' ')) {
        field++;
      } else {
        return null;
      }
    }
    try {
      long seconds =
          LocalDate.of(fields[0], fields[1], fields[2])
              .toEpochSecond(LocalTime.of(fields[3], fields[4], fields[5]), ZoneOffset.UTC);
      return BigDecimal.valueOf(fields[6], Math.max(0, text.length() - ISO_SECONDS - 1))
          .add(BigDecimal.valueOf(seconds));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable BigDecimal unusual(String text, @Nullable DateOrder order) {
    Matcher span = DURATION.matcher(text);
    if (span.matches()) {
      long days = span.group(1) == null ? 0 : Long.parseLong(span.group(1));
      long minutes = 60 * Long.parseLong(span.group(2)) + Long.parseLong(span.group(3));
      return new BigDecimal(span.group(4)).add(BigDecimal.valueOf(days * DAY + 60 * minutes));
    }
    for (Map.Entry<Pattern, String> spelling : RESPELLINGS.entrySet()) {
      Matcher match = spelling.getKey().matcher(text);
      if (match.find()) {
        return moment(match.replaceFirst(spelling.getValue()), order);
      }
    }
    return null;
  }

  private static @Nullable BigDecimal moment(String text, @Nullable DateOrder order) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return null;
    }
    try {
      LocalDate date = date(time.group("date"), order);
      if (date == null) {
        return null;
      }
      int hour = part(time, "hour");
      if (time.group("half") != null) {
        hour = hour % 12 + (time.group("half").equalsIgnoreCase("pm") ? 12 : 0);
      }
      long seconds =
          date.toEpochSecond(
              LocalTime.of(hour, part(time, "minute")),
              ZoneOffset.of(Objects.requireNonNullElse(time.group("zone"), "Z")));
      return new BigDecimal(Objects.requireNonNullElse(time.group("second"), "0").replace(',', '.'))
          .add(BigDecimal.valueOf(seconds));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns whether the text is a time of day with no date. */
  public static boolean isClock(String text) {
    return CLOCK_ALONE.matcher(text).matches();
  }

  /** Returns the error for text that is no time. */
  public static InputException unreadable(String text) {
    return Errors.refusal(
        "cannot order the time " + Errors.quote(text),
        "write times as numbers or as 2024-01-31 12:00:00");
  }

  private static @Nullable LocalDate date(String text, @Nullable DateOrder order) {
    if (text.isEmpty()) {
      return LocalDate.EPOCH;
    }
    List<String> fields =
        new ArrayList<>(
            FIELDS.splitToList(
                ORDINAL.matcher(WEEKDAY.matcher(text).replaceFirst("")).replaceFirst("")));
    if (fields.size() < 2
        || fields.size() > 3
        || !fields.stream().allMatch(FIELD.asMatchPredicate())) {
      return null;
    }
    if (fields.get(0).length() == 4 && Ints.tryParse(fields.get(0)) != null) {
      return date(fields.get(0), fields.get(1), fields.size() == 2 ? "1" : fields.get(2));
    }
    if (fields.size() == 2) {
      return fields.get(1).length() == 4 ? date(fields.get(1), fields.get(0), "1") : null;
    }
    boolean dotted = CharMatcher.is('.').countIn(text) == 2;
    DateOrder shown =
        Ints.tryParse(fields.get(0)) == null
            ? DateOrder.MONTH_FIRST
            : dotted || Ints.tryParse(fields.get(1)) == null ? DateOrder.DAY_FIRST : order;
    if (shown == null) {
      return null;
    }
    return switch (shown) {
      case MONTH_FIRST -> date(fields.get(2), fields.get(0), fields.get(1));
      case DAY_FIRST -> date(fields.get(2), fields.get(1), fields.get(0));
      case YEAR_FIRST -> date(fields.get(0), fields.get(1), fields.get(2));
    };
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    Integer y = Ints.tryParse(year);
    Integer d = Ints.tryParse(day);
    if (y == null || d == null || year.length() % 2 == 1) {
      return null;
    }
    return LocalDate.of(
        year.length() == 4 ? y : y + (y < PIVOT_YEAR ? 2000 : 1900), month(month), d);
  }

  /** Returns the number of a month that is given by number or in English; 0 if it is neither. */
  private static int month(String text) {
    Integer number = Ints.tryParse(text);
    return number != null
        ? number
        : Arrays.stream(Month.values())
            .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0);
  }

  private static int part(Matcher time, String name) {
    return time.group(name) == null ? 0 : Integer.parseInt(time.group(name));
  }
}
