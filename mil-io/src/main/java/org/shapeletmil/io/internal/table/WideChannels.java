package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.io.internal.Columns;

/**
 * The channels of a row whose columns have names such as ax_t0, ay_t0, ax_t1.
 *
 * @param names the name of each channel
 * @param columns the columns of each channel, in the order of time
 */
record WideChannels(List<String> names, List<int[]> columns) {
  private static final String MARK =
      "(?:(?<![a-z])(?:t|ts|time|step|timestep|lag|frame|sample)[ _.]?)";
  private static final String STEP = "(?<step>-?\\d{1,9}(?:\\.\\d{1,9})?)";
  private static final String CHANNEL_NUMBER =
      "(?:ch|chan|channel|dim|var|sensor|axis|lead|feature|f|c)[ _.]?\\d{1,9}";

  /** A word and a number, as in EEG1, unless it may be the coarser part of a time. */
  private static final String NUMBERED_NAME =
      "(?!(?:[dhmqtwy]|day|hour|min|month|week|wk|year|yr|time|step|lag|visit)[ _]?\\d)"
          + "\\p{L}+[ _]?\\d{1,3}(?=[ _\\[(@:])";

  /** A data frame calls the second column of a name ax.1, and a plain file repeats the name. */
  private static final Pattern REPEAT = Pattern.compile("\\.\\d+$");

  /** The number of the step has a mark, or is the only one, or stands beside a channel's number. */
  private static final List<Pattern> SPELLINGS =
      Stream.of(
              "(?<name>.+?)[ _.\\[(-]*" + MARK + STEP + "[\\])]?",
              MARK + STEP + "(?:[ _.-]+|(?=\\p{L}))(?<name>.+)",
              "(?<name>\\D*\\p{L}|"
                  + CHANNEL_NUMBER
                  + "(?=\\D)|"
                  + NUMBERED_NAME
                  + ")[ _.@:\\[(-]*?"
                  + STEP
                  + "(?:m?s)?[\\])]?",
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
        .findFirst()
        .or(() -> repeated(header, columns));
  }

  /** Returns whether a model's channels each name many columns, and so are not one column each. */
  static boolean areRepeated(List<String> channels, Columns header) {
    Set<String> known = Set.copyOf(channels);
    int[] columns =
        IntStream.range(0, known.isEmpty() ? 0 : header.width())
            .filter(c -> known.contains(REPEAT.matcher(header.name(c)).replaceFirst("")))
            .toArray();
    return columns.length >= LEAST_STEPS * known.size()
        && columns.length > 0
        && repeated(header, columns).isPresent();
  }

  private static Optional<WideChannels> repeated(Columns header, int[] columns) {
    Map<String, List<Integer>> channels = new LinkedHashMap<>();
    for (int column : columns) {
      String name = REPEAT.matcher(header.name(column)).replaceFirst("");
      List<Integer> steps = channels.computeIfAbsent(name, key -> new ArrayList<>());
      if (name.chars().noneMatch(Character::isLetter)
          || CALENDAR.matcher(name).matches()
          || !(header.name(column).equals(name)
              || (!steps.isEmpty() && header.name(column).equals(name + "." + steps.size())))) {
        return Optional.empty();
      }
      steps.add(column);
    }
    int length = columns.length / channels.size();
    return channels.size() > 1
            && length >= LEAST_STEPS
            && channels.values().stream().allMatch(steps -> steps.size() == length)
        ? Optional.of(
            new WideChannels(
                List.copyOf(channels.keySet()),
                channels.values().stream().map(Ints::toArray).toList()))
        : Optional.empty();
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
