package org.shapeletmil.io.internal.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.Timestamps;
import org.shapeletmil.io.internal.time.Pace;
import org.shapeletmil.io.internal.time.Timeline;

/** Reads one .ts file and holds its cases to what its header declares. */
final class TsParser {
  static final String COMMENTS = "#%";

  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final Lines lines;
  private final ReadOptions options;
  private Samples samples;
  private final List<double[]> stamps = new ArrayList<>();
  private boolean dated;
  private @Nullable Boolean labelled;
  private Classes classes = Classes.of(List.of());
  private boolean targets;
  private boolean timestamps;
  private boolean equalLength;
  private int channels;
  private int length;

  TsParser(Lines lines, ReadOptions options) {
    this.lines = lines;
    this.options = options;
    samples = new Samples(options);
  }

  Dataset parse(DataSource source) throws IOException {
    if (!lines.parseWhile(this::declare)) {
      throw new InputException("the line @data is missing");
    }
    if (labelled == null && !targets && !options.noLabels()) {
      throw Errors.at(lines.number(), "@classLabel is missing")
          .withRemedy("add it, or use --no-labels");
    }
    lines.parseRest(this::addCase);
    Dataset data = samples.build(List.of());
    data = targets && data.isLabelled() ? Remembered.TASK.record(data, Task.REGRESSION) : data;
    double unit = dated ? 1 : Double.NaN;
    return timestamps
        ? Timeline.apply(
            data,
            stamps,
            stamps.stream().map(times -> Pace.of(times, unit)).toList(),
            unit,
            options,
            source)
        : data;
  }

  private boolean declare(String line) {
    List<String> words = WORDS.splitToList(line);
    if (!line.startsWith("@")) {
      throw new InputException("expected a header line or @data, not " + Errors.quote(line));
    }
    switch (words.get(0).toLowerCase(Locale.ROOT)) {
      case "@data" -> {
        return false;
      }
      case "@timestamps" -> timestamps = flag(words);
      case "@equallength" -> equalLength = flag(words);
      case "@univariate" -> channels = flag(words) ? 1 : channels;
      case "@dimension", "@dimensions" -> channels = count(words);
      case "@serieslength" -> length = count(words);
      case "@classlabel" -> {
        labelled = flag(words);
        classes =
            Classes.of(words.stream().skip(2).map(word -> word.toLowerCase(Locale.ROOT)).toList());
      }
      case "@targetlabel" -> {
        targets = flag(words);
        labelled = Objects.requireNonNullElse(labelled, false);
        if (targets && options.task().isEmpty()) {
          samples = new Samples(options.toBuilder().task(Task.REGRESSION).build());
        }
      }
      default -> {}
    }
    return true;
  }

  private static boolean flag(List<String> words) {
    if (words.size() < 2 || !words.get(1).matches("(?i)true|false")) {
      throw new InputException(words.get(0) + " must be followed by true or false");
    }
    return Boolean.parseBoolean(words.get(1));
  }

  private static int count(List<String> words) {
    Integer count = words.size() == 2 ? Ints.tryParse(words.get(1)) : null;
    if (count == null) {
      throw new InputException(words.get(0) + " must be followed by a whole number");
    }
    return count;
  }

  private void addCase(String line) {
    List<String> parts = splitAtColons(line);
    String label = null;
    if (targets || Objects.equals(labelled, true)) {
      String last = parts.remove(parts.size() - 1);
      if (parts.isEmpty()) {
        throw new InputException("the label is missing; it follows the last colon");
      }
      label =
          targets && (options.noLabels() || options.expectedClasses().isPresent())
              ? null
              : Labels.of(last);
      if (label != null
          && classes.size() > 0
          && !WORDS
              .splitToStream(label.toLowerCase(Locale.ROOT))
              .allMatch(word -> classes.indexOf(word) >= 0)) {
        throw new InputException(
            "the label " + Errors.quote(label) + " is not among those of @classLabel");
      }
    } else if (parts.size() > 1
        && parts.size() != channels
        && parts.get(parts.size() - 1).isEmpty()) {
      // aeon and sktime write the colon even where no label follows it.
      parts.remove(parts.size() - 1);
    }
    if (channels > 0 && parts.size() != channels) {
      throw new InputException("expected " + channels + " channels but found " + parts.size());
    }
    double[][] values =
        timestamps ? timed(parts) : parts.stream().map(this::channel).toArray(double[][]::new);
    Limits.checkHeap(
        (long) values.length * Arrays.stream(values).mapToInt(row -> row.length).max().orElse(0));
    samples.add(lines.number(), () -> Series.ofChannels(values), label);
  }

  /** Colons inside the parentheses of a timestamp do not separate channels. */
  private static List<String> splitAtColons(String line) {
    List<String> parts = new ArrayList<>();
    boolean inside = false;
    int start = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      inside = c == '(' || (inside && c != ')');
      if (c == ':' && !inside) {
        parts.add(Numbers.trim(line.substring(start, i)));
        start = i + 1;
      }
    }
    parts.add(Numbers.trim(line.substring(start)));
    return parts;
  }

  private double[] channel(String text) {
    double[] values = Numbers.PLAIN.requireAll(text);
    boolean absent = values.length == 1 && Double.isNaN(values[0]);
    if (equalLength && length > 0 && values.length != length && !absent) {
      throw new InputException("expected " + length + " values but found " + values.length);
    }
    return values;
  }

  /** Channels are aligned on all their times together; one without a value there has a gap. */
  private double[][] timed(List<String> parts) {
    List<Map<BigDecimal, Double>> points = parts.stream().map(this::points).toList();
    SortedSet<BigDecimal> times = new TreeSet<>();
    points.forEach(channel -> times.addAll(channel.keySet()));
    Limits.checkHeap((long) times.size() * points.size());
    stamps.add(
        times.stream().mapToDouble(time -> time.subtract(times.first()).doubleValue()).toArray());
    return points.stream()
        .map(
            channel ->
                times.stream()
                    .mapToDouble(time -> channel.getOrDefault(time, Double.NaN))
                    .toArray())
        .toArray(double[][]::new);
  }

  private Map<BigDecimal, Double> points(String channel) {
    Map<BigDecimal, Double> points = new TreeMap<>();
    String rest = channel.equals("?") ? "" : channel;
    for (int at = 0; at < rest.length(); ) {
      int close = rest.indexOf(')', at);
      int comma = close < 0 ? -1 : rest.lastIndexOf(',', close);
      if (rest.charAt(at) != '(' || comma < at) {
        throw new InputException("expected (time,value) at " + Errors.quote(rest.substring(at)));
      }
      String stamp = Numbers.trim(rest.substring(at + 1, comma));
      BigDecimal time = Timestamps.parse(stamp);
      if (time == null) {
        throw Timestamps.unreadable(stamp);
      }
      dated = dated || Numbers.PLAIN.parse(stamp) == Numbers.TEXT;
      if (points.put(time, Numbers.PLAIN.require(rest.substring(comma + 1, close))) != null) {
        throw new InputException("a channel has the time " + Errors.quote(stamp) + " twice");
      }
      at = close + 1;
      while (at < rest.length() && (rest.charAt(at) == ',' || Numbers.isSpace(rest.charAt(at)))) {
        at++;
      }
    }
    return points;
  }
}
