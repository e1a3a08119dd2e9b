package org.shapeletmil.io.internal;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Cuts runs, which are stretches of one recording under one label, into series of one length. The
 * windows of a run form a group, unless the run has a group of its own.
 */
public final class Windows {
  private final int length;
  private final int step;
  private final Samples samples;
  private int runs;
  private int shortRuns;
  private int longest;

  /** Starts with no runs, for options that have a window. */
  public Windows(ReadOptions options) {
    length = options.window().orElseThrow();
    step = options.step().orElse(length);
    samples = new Samples(options);
  }

  /** Returns the options with the window of the model's training data, if they have none. */
  public static ReadOptions ofModel(ReadOptions options) {
    Optional<Integer> length = Remembered.WINDOW.expected(options).map(Ints::tryParse);
    return options.window().isPresent() || length.isEmpty()
        ? options
        : options.toBuilder()
            .window(length.get())
            .step(Remembered.STEP.expected(options).map(Ints::tryParse).orElse(null))
            .build();
  }

  /** Returns the windows of each series, or the data as it is if the options ask for none. */
  public static Dataset cut(Dataset data, DataSource source, ReadOptions options) {
    if (options.window().isEmpty()) {
      return data;
    }
    if (data.kind() != DataKind.SERIES) {
      throw new InputException("--window cuts series, but the file holds " + data.kind());
    }
    Windows windows = new Windows(options);
    for (int row = 0; row < data.size(); row++) {
      Origin origin =
          new Origin(
              0,
              data.id(row),
              data.isLabelled() ? data.label(row) : null,
              data.weight(row),
              data.groups().isEmpty() ? null : data.groups().get(row),
              Marks.of(data, row));
      windows.add(any -> origin, (Series) data.sample(row), 0, 1);
    }
    return windows.build(data.schema().names(), source, options);
  }

  /**
   * Adds the windows of a run that starts at some step of its recording.
   *
   * @param origins by step; a window has that of its last
   * @param stretches so many parts of the run are a group each, unless it has a group of its own
   */
  public void add(IntFunction<Origin> origins, Series run, int start, int stretches) {
    runs++;
    shortRuns += run.size() < length ? 1 : 0;
    longest = Math.max(longest, run.size());
    Limits.checkHeap((run.size() / step + 1L) * Math.min(length, run.size()) * run.dimension());
    for (long next = 0; next + length <= run.size(); next += step) {
      int from = (int) next;
      double[][] values = new double[run.dimension()][];
      Arrays.setAll(values, c -> run.channel(c, from, from + length));
      if (Arrays.stream(values).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite)) {
        Origin origin = origins.apply(from + length - 1);
        String prefix = origin.id() == null ? "" : origin.id() + "@";
        String own =
            "run "
                + runs
                + (stretches > 1 ? "." + (1 + next * stretches / (run.size() - length + 1)) : "");
        samples.add(
            origin.as(
                prefix + (start + from), origin.label(), requireNonNullElse(origin.group(), own)),
            () -> Series.ofChannels(values));
      }
    }
  }

  /** Returns the windows, with the names of their channels. */
  public Dataset build(List<String> names, DataSource source, ReadOptions options) {
    if (longest < length) {
      throw Errors.refusal(
          "no recording has " + length + " steps under one label",
          "the longest run has " + longest + ", so use a shorter --window");
    }
    source.note("windows every " + step + " steps of " + runs + (runs == 1 ? " run" : " runs"));
    if (shortRuns > 0) {
      options
          .onWarning()
          .accept(
              Errors.oneLine(
                  "%s: %s of %s runs are shorter than the window of %s steps, and are left out"
                      .formatted(source.name(), shortRuns, runs, length)));
    }
    return Remembered.STEP.record(Remembered.WINDOW.record(samples.build(names), length), step);
  }
}
