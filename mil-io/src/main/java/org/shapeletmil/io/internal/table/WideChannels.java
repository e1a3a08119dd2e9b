package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shapeletmil.io.internal.Columns;

/**
 * The channels of a row whose columns have names such as ax_t0, ay_t0, ax_t1.
 *
 * @param names the name of each channel
 * @param columns the columns of each channel, in the order of time
 */
record WideChannels(List<String> names, List<int[]> columns) {
  private static final String MARK = "(?:(?<![a-z])(?:t|ts|time|step|timestep|lag|frame)[ _.]?)";
  private static final String STEP = "(?<step>-?\\d{1,9}(?:\\.\\d{1,9})?)";
  private static final String CHANNEL_NUMBER =
      "(?:ch|chan|channel|dim|var|sensor|axis|lead|feature|f|c)[ _.]?\\d{1,9}";

  /** The number of the step has a mark, or is the only one, or stands beside a channel's number. */
  private static final List<Pattern> SPELLINGS =
      Stream.of(
              "(?<name>.+?)[ _.\\[(-]*" + MARK + STEP + "[\\])]?",
              MARK + STEP + "[ _.-]+(?<name>.+)",
              "(?<name>\\D*\\p{L}|" + CHANNEL_NUMBER + "(?=\\D))[ _.\\[(-]*?" + STEP + "[\\])]?",
              STEP + "[ _.-]+(?<name>\\p{L}\\D*|" + CHANNEL_NUMBER + ")")
          .map(spelling -> Pattern.compile(spelling, Pattern.CASE_INSENSITIVE))
          .toList();

  /** Jan_2020, Feb_2020 and so on are the steps of one channel. */
  private static final Pattern CALENDAR =
      Pattern.compile("(?i)(jan(uary)?|feb(ruary)?|mon(day)?|tue(sday)?)");

  private static final int LEAST_STEPS = 3;
  private static final int LONGEST_NAME = 100;

  /** Returns the channels, if the columns have several and each has the same steps. */
  static Optional<WideChannels> of(Columns header, int[] columns) {
    return SPELLINGS.stream()
        .flatMap(spelling -> of(header, columns, spelling).stream())
        .findFirst();
  }

  private static Optional<WideChannels> of(Columns header, int[] columns, Pattern spelling) {
    Map<String, Map<Double, Integer>> channels = new LinkedHashMap<>();
    boolean countsBack = false;
    for (int column : columns) {
      Matcher name = spelling.matcher(header.name(column));
      if (header.name(column).length() > LONGEST_NAME
          || !name.matches()
          || CALENDAR.matcher(name.group("name")).matches()
          || channels
                  .computeIfAbsent(name.group("name"), key -> new LinkedHashMap<>())
                  .put(Double.valueOf(name.group("step")), column)
              != null) {
        return Optional.empty();
      }
      // In x-1 and x_lag1 the number may count forwards or back, so the file's order stands.
      countsBack |= name.group("step").startsWith("-") || name.group().contains("lag");
    }
    Set<Double> first = channels.values().iterator().next().keySet();
    if (channels.size() < 2
        || first.size() < LEAST_STEPS
        || !channels.values().stream().allMatch(steps -> steps.keySet().equals(first))) {
      return Optional.empty();
    }
    List<Double> order = countsBack ? List.copyOf(first) : first.stream().sorted().toList();
    return Optional.of(
        new WideChannels(
            List.copyOf(channels.keySet()),
            channels.values().stream()
                .map(
                    steps ->
                        Ints.toArray(
                            Lists.transform(order, step -> requireNonNull(steps.get(step)))))
                .toList()));
  }
}
