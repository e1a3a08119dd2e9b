package org.shapeletmil.io.internal.time;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Recordings;

/** Passes the readings of a stream on as steps of the model's length, run by run. */
public final class StepFeed {
  /** The pace is measured anew after this many readings, if each has a stamp of its own. */
  private static final int BLOCK = 64;

  /** It takes this many readings to tell packets from pauses, and from another rate. */
  private static final int LONG_BLOCK = 512;

  /** No more readings than this are held back for a coarse clock to tick often enough. */
  private static final int MOST_WAITING = 1 << 14;

  private static final double SURE = 0.1;

  /** A pace that has changed by less than this factor is kept, as each change leaves a seam. */
  private static final double CHANGE = 1.25;

  private final String name;
  private final ReadOptions options;
  private final int surveyed;
  private final Recordings.Listener listener;
  private final List<Double> times = new ArrayList<>();
  private final List<double[]> waiting = new ArrayList<>();
  private List<double[]> steps = new ArrayList<>();
  private double unit = Double.NaN;
  private double last = Double.NaN;
  private @Nullable Timeline timeline;
  private @Nullable Run run;

  private record Run(Timeline timeline, Pace pace, Resampler resampler) {}

  /** Prepares to hold back the first readings of each recording, until they show its pace. */
  public StepFeed(String name, ReadOptions options, int surveyed, Recordings.Listener listener) {
    this.name = name;
    this.options = options;
    this.surveyed = surveyed;
    this.listener = listener;
  }

  /** Starts a recording whose times are in units of so many seconds. */
  public void startRecording(String id, double unit) {
    finish();
    this.unit = unit;
    listener.onRecording(id);
  }

  /** Takes a reading, whose time is NaN if it has none. */
  public void add(double time, double[] values) {
    if (Double.isNaN(time) && run == null && times.isEmpty()) {
      steps.add(values);
      return;
    }
    times.add(time);
    if (run == null) {
      waiting.add(values);
      if (waiting.size() % surveyed == 0 && showsPace()) {
        release();
      }
      return;
    }
    push(time, values);
    Pace kept = run.pace();
    if (times.size() >= (Double.isFinite(kept.slack()) ? BLOCK : LONG_BLOCK)) {
      Pace pace = Pace.of(Doubles.toArray(times), unit);
      times.clear();
      boolean same = pace.step() < CHANGE * kept.step() && kept.step() < CHANGE * pace.step();
      if (pace.step() > 0 && (pace.isRegular() ? !same && pace.doubt() < SURE : kept.isRegular())) {
        start(pace);
      }
    }
  }

  /**
   * Plain readings at the expected rate show it at once, so that the first window is not delayed.
   */
  private boolean showsPace() {
    Pace pace = Pace.of(Doubles.toArray(times), unit);
    boolean plain =
        IntStream.range(1, times.size())
            .mapToDouble(t -> times.get(t) - times.get(t - 1))
            .allMatch(wait -> wait > 0 && wait <= pace.pause());
    boolean expected =
        Interval.expected(options)
            .filter(
                step ->
                    pace.step() * (unit > 0 && step.inSeconds() ? unit : 1) * Timeline.PLAUSIBLE
                        < step.length())
            .isEmpty();
    return (plain && expected && Double.isFinite(pace.slack()) == pace.isRegular())
        || times.size() >= (pace.step() > 0 && pace.doubt() < SURE ? LONG_BLOCK : MOST_WAITING);
  }

  /** Ends the recording, and passes on all that is left of it. */
  public void finish() {
    if (!waiting.isEmpty()) {
      release();
    }
    if (run != null) {
      run.resampler().finish();
    }
    run = null;
    last = Double.NaN;
    times.clear();
    deliver();
  }

  /** Passes on the steps that are ready. */
  public void deliver() {
    List<double[]> ready = steps;
    if (!ready.isEmpty()) {
      steps = new ArrayList<>();
      listener.onSteps(ready);
    }
  }

  private void release() {
    List<double[]> rows = List.copyOf(waiting);
    waiting.clear();
    start(Pace.of(Doubles.toArray(times), unit));
    IntStream.range(0, rows.size()).forEach(t -> push(times.get(t), rows.get(t)));
    times.clear();
  }

  private void start(Pace pace) {
    if (run != null) {
      run.resampler().finish();
    }
    Timeline known =
        timeline != null
            ? timeline
            : new Timeline(
                List.of(pace),
                unit,
                options,
                name,
                note -> options.onDetected().accept(name + ": " + note));
    timeline = pace.step() > 0 ? known : timeline;
    run = new Run(known, pace, known.start(pace, step -> steps.add(step)));
  }

  private void push(double stamp, double[] values) {
    Run current = requireNonNull(run);
    double time = Double.isNaN(stamp) ? last + current.pace().step() : stamp;
    if (time < last || time - last > current.timeline().pause(current.pace())) {
      start(current.pace());
      deliver();
      listener.onPause();
    } else {
      current.timeline().see(current.pace(), time - last);
    }
    last = time;
    requireNonNull(run).resampler().push(time, values);
  }
}
