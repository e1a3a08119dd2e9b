package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.options;

import com.google.common.base.Splitter;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Numbers;

/** One small set of series, written in the many ways that tools write it. */
final class Spellings {
  static final int SERIES = 8;
  static final int STEPS = 14;
  static final List<String> CHANNELS = List.of("ax", "ay", "az");

  private static final Pattern FIELD = Pattern.compile("\\{([^}]+)}");

  private Spellings() {}

  static double value(int series, int channel, int step) {
    return (new SplittableRandom(10_000L * series + 100L * channel + step).nextInt(-400, 400) * 2
            + 1)
        / 100.0;
  }

  static String label(int series) {
    return series % 2 == 0 ? "fall" : "rise";
  }

  static Dataset clean(int channels) {
    Dataset.Builder data = Dataset.builder();
    for (int s = 0; s < SERIES; s++) {
      double[][] values = new double[channels][STEPS];
      for (int i = 0; i < channels * STEPS; i++) {
        values[i / STEPS][i % STEPS] = value(s, i / STEPS, i % STEPS);
      }
      data.add(Series.ofChannels(values), label(s));
    }
    return data.build();
  }

  static boolean isClean(Dataset data, int channels) {
    return data.samples().equals(clean(channels).samples())
        && data.isLabelled()
        && IntStream.range(0, SERIES).allMatch(s -> data.classOf(s) == s % 2);
  }

  static void assertClean(Dataset data, int channels) {
    assertThat(data.samples()).isEqualTo(clean(channels).samples());
    assertThat(isClean(data, channels)).as("the labels of %s", data).isTrue();
  }

  /**
   * Returns a table. Its rows run through the series, channels and steps that {@code loops} lists
   * as s, c and t, the outermost first; a capital letter runs backwards. A header of "-" is none.
   */
  static String table(String loops, String header, String row) {
    List<int[]> places = List.of(new int[3]);
    for (int depth = 0; depth < loops.length(); depth++) {
      char loop = loops.charAt(depth);
      int axis = "sct".indexOf(Character.toLowerCase(loop));
      int size = new int[] {SERIES, CHANNELS.size(), STEPS}[axis];
      places =
          places.stream()
              .flatMap(
                  outer ->
                      IntStream.range(0, size)
                          .mapToObj(
                              i -> {
                                int[] place = outer.clone();
                                place[axis] = Character.isUpperCase(loop) ? size - 1 - i : i;
                                return place;
                              }))
              .toList();
    }
    StringBuilder text =
        new StringBuilder(header.equals("-") ? "" : fill(header, new int[3], 0) + "\n");
    for (int n = 0; n < places.size(); n++) {
      text.append(fill(row, places.get(n), n)).append('\n');
    }
    return text.toString();
  }

  /** Returns the same table as ARFF, whose last attribute is its class. */
  static String arff(String table) {
    List<String> lines = table.lines().toList();
    List<String> names = Splitter.on(',').splitToList(lines.get(0));
    List<String> cells = Splitter.on(',').splitToList(lines.get(1));
    return "@relation r\n"
        + Texts.lines(
            names.size(),
            c ->
                "@attribute '"
                    + names.get(c)
                    + (Numbers.PLAIN.parse(cells.get(c)) == Numbers.TEXT
                        ? "' string"
                        : "' numeric"))
        + "@data\n"
        + String.join("\n", lines.subList(1, lines.size()));
  }

  /** Fills in fields such as {s}. A part between angles is repeated for each step, with commas. */
  private static String fill(String pattern, int[] place, int row) {
    String steps =
        Pattern.compile("<([^>]+)>")
            .matcher(pattern)
            .replaceAll(
                part ->
                    Matcher.quoteReplacement(
                        IntStream.range(0, STEPS)
                            .mapToObj(
                                t -> fill(part.group(1), new int[] {place[0], place[1], t}, row))
                            .collect(Collectors.joining(","))
                            .replace("~,", " ")
                            .replace("~", "")));
    return FIELD
        .matcher(steps)
        .replaceAll(field -> field(field.group(1), place[0], place[1], place[2], row).toString());
  }

  private static Object field(String name, int s, int c, int t, int row) {
    return switch (name) {
      case "s" -> s;
      case "c" -> c;
      case "t" -> t;
      case "n" -> row;
      case "n+1" -> row + 1;
      case "3n/2" -> 3 * row / 2;
      case "5t" -> 5 * t;
      case "t/50" -> t / 50.0;
      case "t*t" -> t * t;
      case "t/4" -> t / 4;
      case "t%4" -> t % 4;
      case "ms" -> 1_700_000_000_000L + 1000L * s + 20L * t + t % 3;
      case "subject" -> s / 2;
      case "trial" -> s % 2;
      case "label" -> label(s);
      case "01" -> s % 2;
      case "name" -> CHANNELS.get(c);
      case "v" -> value(s, c, t);
      case "x", "y", "z" -> value(s, name.charAt(0) - 'x', t);
      case "xyz" -> value(s, 0, t) + "," + value(s, 1, t) + "," + value(s, 2, t);
      default ->
          (name.contains("y")
                  ? LocalDateTime.of(2023, 12, 25, 13, 5).plusDays(t)
                  : LocalDateTime.of(2023, 12, 31, 23, 55).plusMinutes(t))
              .format(DateTimeFormatter.ofPattern(name, Locale.ENGLISH));
    };
  }

  /** Returns options with flags as a command line has them. Other words are passed over. */
  static ReadOptions.Builder with(ReadOptions.Builder options, String flags) {
    Matcher flag = Pattern.compile("--([a-z-]+) ([^ ]+)").matcher(flags);
    while (flag.find()) {
      String value = flag.group(2);
      switch (flag.group(1)) {
        case "kind" -> options.kind(DataKind.parse(value));
        case "format" -> options.format(value);
        case "label-column" -> options.labelColumn(value);
        case "id-column" -> options.idColumn(value);
        case "time-column" -> options.timeColumn(value);
        case "channel-column" -> options.channelColumn(value);
        case "group-column" -> options.groupColumn(value);
        case "ignore-columns" -> options.ignoredColumns(Splitter.on(',').splitToList(value));
        case "window" -> options.window(value.equals("N") ? STEPS : Integer.parseInt(value));
        case "step" -> options.step(value.startsWith("N") ? null : Integer.valueOf(value));
        default -> throw new AssertionError("unknown flag in " + flags);
      }
    }
    return options;
  }

  static ReadOptions.Builder flags(String flags) {
    return with(Texts.options().onWarning(warning -> {}), flags);
  }

  /** Returns the options of a command that takes a model trained on some data. */
  static ReadOptions.Builder forModel(Dataset training) {
    return flags("")
        .expecting(training.schema(), training.classes())
        .expectedReading(training.reading());
  }

  static List<String> warnings(String text, String flags) {
    List<String> warnings = new ArrayList<>();
    Texts.read(text, flags(flags).onWarning(warnings::add));
    return warnings;
  }
}
