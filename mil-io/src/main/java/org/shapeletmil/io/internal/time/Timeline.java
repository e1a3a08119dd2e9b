package org.shapeletmil.io.internal.time;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.LayoutChoice;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.array.ArraySamples;

/** Brings the series of one file to one step: the one asked for, a model's, or their own. */
public final class Timeline {
  /** How each note starts. */
  public static final String NOTE = "time: ";

  /** Steps that differ by more than this factor are more likely in another unit. */
  static final int PLAUSIBLE = 20;

  /** The same beside a step of 1, which may only count, and after a change of unit. */
  private static final int CLOSE = 4;

  private static final double[] UNITS = {1e3, 1e-3, 1e6, 1e-6, 1e9, 1e-9};
  private static final double[] CLOCK_UNITS = {
    60, 1.0 / 60, 3600, 1.0 / 3600, 86_400, 1.0 / 86_400
  };

  private final double unit;
  private final ReadOptions options;
  private final String name;
  private final Consumer<String> notes;
  private final Optional<String> asked;
  private final Set<String> said = new HashSet<>();

  /** The step in the unit of the file's times; NaN if the rows stand as they are. */
  private final double target;

  /**
   * Settles the step.
   *
   * @param unit the seconds in one of the times' units; NaN if the file does not say
   */
  public Timeline(
      List<Pace> paces, double unit, ReadOptions options, String name, Consumer<String> notes) {
    this.unit = unit;
    this.options = options;
    this.name = name;
    this.notes = notes;
    asked = options.interval().or(() -> Remembered.INTERVAL.expected(options));
    double[] steps =
        paces.stream().mapToDouble(Pace::step).filter(step -> step > 0).sorted().toArray();
    boolean regular = 2 * paces.stream().filter(Pace::isRegular).count() > paces.size();
    target =
        isOff() || steps.length == 0
            ? Double.NaN
            : target(steps[regular ? Pace.commonAmong(steps.length) : steps.length / 2]);
  }

  private boolean isOff() {
    return asked.map(Interval.NONE::equals).orElse(options.expectedSchema().isPresent());
  }

  private double target(double own) {
    if (asked.isEmpty()) {
      return Interval.parse(interval(own).toString()).length() / (unit > 0 ? unit : 1);
    }
    Interval wanted = Interval.parse(asked.get());
    boolean flagged = options.interval().isPresent();
    double literal = wanted.length() / (unit > 0 && (wanted.inSeconds() || !flagged) ? unit : 1);
    if (wanted.inSeconds() ? unit > 0 : flagged) {
      return own <= (flagged ? Pace.PAUSE : 1) * PLAUSIBLE * literal
          ? literal
          : refuse(own, wanted);
    }
    boolean counts =
        (Double.isNaN(unit) && isWithin(own, 1, 1.001))
            || (!wanted.inSeconds() && wanted.length() == 1);
    if (counts && !flagged && !isWithin(own, literal, CLOSE)) {
      note(
          "the rate is taken to be the model's, as times that only count do not tell it; --interval gives its step in their unit");
      return own;
    }
    return Stream.of(
            DoubleStream.of(literal).filter(step -> isWithin(own, step, PLAUSIBLE)),
            Arrays.stream(CLOCK_UNITS)
                .map(factor -> factor * literal)
                .filter(step -> isWithin(own, step, 1 + Pace.TOLERANCE)),
            Arrays.stream(UNITS)
                .map(factor -> factor * literal)
                .filter(step -> isWithin(own, step, CLOSE * 1.001)))
        .flatMapToDouble(Function.identity())
        .findFirst()
        .orElseGet(() -> refuse(own, wanted));
  }

  private static boolean isWithin(double one, double other, double factor) {
    return one <= other * factor && other <= one * factor;
  }

  private double refuse(double own, Interval wanted) {
    throw Errors.refusal(
        "its times rise by %s a step, but a step of %s is expected"
            .formatted(interval(own), wanted),
        "if they are in another unit, give that step in theirs with --interval; --interval none takes the rows as they stand");
  }

  private Interval interval(double step) {
    return new Interval(step * (unit > 0 ? unit : 1), unit > 0);
  }

  /** Returns the longest wait within a run. */
  public double pause(Pace pace) {
    if (asked.filter(Interval.NONE::equals).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isNaN(target) || Double.isNaN(pace.step()) || pace.fits(target)
        ? pace.pause()
        : Math.min(pace.pause(), Pace.PAUSE * PLAUSIBLE * target);
  }

  /** Starts a run. */
  public Resampler start(Pace pace, Consumer<double[]> steps) {
    if (!Double.isNaN(target) && !pace.fits(target)) {
      note(
          (pace.isRegular() ? "another rate" : "uneven readings")
              + " brought to one step every "
              + interval(target));
    }
    return new Resampler(pace, target, TellingRates.picks(options), steps);
  }

  /** Tells of a wait in which readings were lost, or of readings that are uneven. */
  public void see(Pace pace, double wait) {
    if (pace.isRegular() && !(wait > pace.slack())) {
      return;
    }
    if (!Double.isNaN(target)) {
      if (pace.isRegular() || wait > pause(pace)) {
        note(wait > pause(pace) ? "pauses are gaps" : "lost readings are gaps");
      }
    } else if (asked.isEmpty() && options.expectedSchema().isPresent() && said.add("")) {
      options
          .onWarning()
          .accept(
              Errors.oneLine(
                  name
                      + ": the times are not evenly spaced, but the model does not know its step, so the rows stand as they are; --interval gives the step"));
    }
  }

  /** Returns a series on the common step. A pause is a gap of {@link Pace#PAUSE} steps. */
  public Series apply(Series series, double[] times, Pace pace) {
    double longest =
        IntStream.range(1, series.size()).mapToDouble(t -> times[t] - times[t - 1]).max().orElse(0);
    if (Double.isNaN(target)
        || (pace.fits(target) && longest <= Math.min(pace.slack(), pace.pause()))) {
      see(pace, longest);
      return series;
    }
    double pause = pause(pace);
    double span =
        IntStream.range(1, series.size())
            .mapToDouble(t -> Math.min(pause, times[t] - times[t - 1]))
            .sum();
    Limits.checkHeap(
        (long) (span / target * series.dimension()), (long) Math.min(span / target, 1e15));
    double[][] rows =
        ArraySamples.transposed(
            IntStream.range(0, series.dimension())
                .mapToObj(series::channel)
                .toArray(double[][]::new));
    List<double[]> steps = new ArrayList<>();
    Resampler run = start(pace, steps::add);
    for (int t = 0; t < rows.length; t++) {
      double wait = t == 0 ? 0 : times[t] - times[t - 1];
      see(pace, wait);
      if (wait > pause) {
        run.finish();
        steps.addAll(Collections.nCopies(Pace.PAUSE, Resampler.gap(series.dimension())));
        run = start(pace, steps::add);
      }
      run.push(times[t], rows[t]);
    }
    run.finish();
    return Series.ofChannels(ArraySamples.transposed(steps.toArray(double[][]::new)));
  }

  /** Returns series, whose rows had some times, on one step. */
  public static Dataset apply(
      Dataset data,
      List<double[]> times,
      List<Pace> paces,
      double unit,
      ReadOptions options,
      DataSource source) {
    Schedule schedule = Schedule.of(times, options).orElse(null);
    if (schedule != null) {
      source.note(
          NOTE
              + (times.stream().allMatch(own -> schedule.places(own).isPresent())
                  ? "uneven, but on one schedule"
                  : "brought to one schedule"));
      return Remembered.TIMES.record(
          each(data, (series, row) -> schedule.apply(series, times.get(row))), schedule);
    }

    List<String> labels =
        IntStream.range(0, data.isLabelled() ? data.size() : 0).mapToObj(data::label).toList();
    Timeline timeline = ofSamples(paces, labels, unit, options, source);
    Dataset even =
        each(data, (series, row) -> timeline.apply(series, times.get(row), paces.get(row)));
    return timeline.record(
        TellingRates.picks(timeline.options) && !TellingRates.picks(options)
            ? TellingRates.levelled(even)
            : even);
  }

  /** Settles the step for recordings that have a label each, or none. */
  public static Timeline ofSamples(
      List<Pace> paces, List<String> labels, double unit, ReadOptions options, DataSource source) {
    boolean telling =
        paces.stream().allMatch(Pace::isRegular)
            && TellingRates.areAmong(Lists.transform(paces, Pace::step), labels, options);
    if (telling) {
      Errors.warn(options, source.name(), TellingRates.WARNING);
    }
    return new Timeline(
        paces,
        unit,
        telling ? TellingRates.picking(options) : options,
        source.name(),
        source::note);
  }

  static Dataset each(Dataset data, BiFunction<Series, Integer, Series> change) {
    return data.withSamples(row -> change.apply((Series) data.sample(row), row));
  }

  /** Returns the data with its step recorded. */
  public Dataset record(Dataset data) {
    boolean known = !Double.isNaN(target);
    if (!known && asked.isEmpty()) {
      return data;
    }
    String step = known ? interval(target).toString() : asked.get();
    String why =
        options.interval().isPresent()
            ? "given by a flag"
            : asked.isPresent() ? "as in the training data" : "the usual wait between the times";
    options.onLayout().accept(new LayoutChoice("interval", step, why, "--interval " + step));
    return Remembered.INTERVAL.record(data, step);
  }

  private void note(String note) {
    if (said.add(note)) {
      notes.accept(NOTE + note);
    }
  }
}
