package org.shapeletmil.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.learn.Workers;

/**
 * Slides a model along a recording whose steps are pushed in as they arrive, in constant memory.
 * Windows start at step 0, and each gets what {@link Model#predict(Sample)} gives for it alone. A
 * window without any value is passed over. One thread at a time may use a scanner; the listener is
 * called on it, before the call that completed the window returns.
 *
 * <pre>{@code
 * WindowScanner scanner = WindowScanner.ofEvents(model, 150, 10, System.out::println);
 * for (double value : recording) {
 *   scanner.push(value);
 * }
 * scanner.finish();
 * }</pre>
 */
public final class WindowScanner {
  /** Windows that wait to be scored together hold about this many values at most. */
  private static final int BATCH_VALUES = 1 << 16;

  private final int window;
  private final int step;
  private final Consumer<List<Cut>> reporter;
  private final Runnable atEnd;

  @SuppressWarnings("deprecation") // For users; the framework has no other source of workers.
  private final Workers workers = new Workers(Runtime.getRuntime().availableProcessors());

  /** The latest steps by channel, with step t at t modulo the window. It grows until it is full. */
  private final double[][] ring;

  private long steps;

  /**
   * A stretch of a recording and its class.
   *
   * @param from its first step, counted from 0
   * @param to the step after its last
   * @param windows the number of windows in it; 1 unless it is an event
   * @param prediction the window's prediction; for an event, its windows' label with their mean
   *     scores and probabilities, and their largest unfamiliarity
   */
  public record Span(long from, long to, long windows, Prediction prediction) {}

  private record Cut(long from, Series series) {}

  private <P> WindowScanner(
      Schema schema,
      int window,
      int step,
      Function<Sample, P> predict,
      ObjLongConsumer<P> listener,
      Runnable atEnd) {
    if (schema.kind() != DataKind.SERIES) {
      throw new InputException("scanning needs a model of series, not of " + schema.kind());
    }
    if (window < 1 || step < 1) {
      throw new InputException(
          "the window and the step must be at least 1, not " + window + " and " + step);
    }

    this.window = window;
    this.step = step;
    reporter = cuts -> report(cuts, predict, listener);
    this.atEnd = atEnd;
    ring = new double[schema.dimension()][0];
  }

  /**
   * Returns a scanner that reports each window.
   *
   * @param window the steps in a window; {@link DataProfile#longest} is the training length
   * @param step the steps from the start of one window to the next
   * @throws InputException if the model is not for series
   */
  public static WindowScanner ofWindows(
      Model model, int window, int step, Consumer<Span> listener) {
    return ofSpans(model, window, step, listener, () -> {});
  }

  /**
   * Returns a scanner like {@link #ofWindows} for a model of any task.
   *
   * @param predict the model's method for one sample, as in {@code model::predict}
   * @param listener is given each window's prediction and its first step
   */
  public static <P> WindowScanner of(
      Schema schema,
      int window,
      int step,
      Function<Sample, P> predict,
      ObjLongConsumer<P> listener) {
    return new WindowScanner(schema, window, step, predict, listener, () -> {});
  }

  private static WindowScanner ofSpans(
      Model model, int window, int step, Consumer<Span> listener, Runnable atEnd) {
    ObjLongConsumer<Prediction> spans =
        (prediction, from) -> listener.accept(new Span(from, from + window, 1, prediction));
    return new WindowScanner(model.schema(), window, step, model::predict, spans, atEnd);
  }

  /**
   * Returns a scanner like {@link #ofWindows} that reports each run of neighbouring windows with
   * one label, as soon as it has ended.
   */
  public static WindowScanner ofEvents(Model model, int window, int step, Consumer<Span> listener) {
    EventMerger events = new EventMerger(step, listener);
    return ofSpans(model, window, step, events::add, events::endEvent);
  }

  /**
   * Adds one step: a value for each channel in the order of the model's {@link Model#schema}, with
   * NaN for a gap.
   *
   * @throws InputException if the values do not fit the model
   */
  public void push(double... values) {
    pushAll(List.of(values));
  }

  /** Adds steps as {@link #push} does, and scores the windows that they complete on all cores. */
  public void pushAll(List<double[]> newSteps) {
    newSteps.forEach(this::check);
    List<Cut> cuts = new ArrayList<>();
    for (double[] values : newSteps) {
      store(values);
      if (steps >= window && (steps - window) % step == 0) {
        latestWindow().ifPresent(cuts::add);
      }
      if ((long) cuts.size() * window * ring.length >= BATCH_VALUES) {
        reporter.accept(cuts);
        cuts.clear();
      }
    }
    reporter.accept(cuts);
  }

  /** Ends the recording and any open event. The next step is step 0 of a new recording. */
  public void finish() {
    steps = 0;
    atEnd.run();
  }

  private void check(double[] values) {
    if (values.length != ring.length) {
      throw new InputException(
          "a step needs one value for each of the model's "
              + ring.length
              + " channels, not "
              + values.length);
    }
    for (double value : values) {
      if (Double.isInfinite(value)) {
        throw new InputException("a step has an infinite value");
      }
    }
  }

  private void store(double[] values) {
    int slot = (int) (steps++ % window);
    for (int c = 0; c < ring.length; c++) {
      if (slot == ring[c].length) {
        ring[c] = Arrays.copyOf(ring[c], (int) Math.min(window, 2L * slot + 1));
      }
      ring[c][slot] = values[c];
    }
  }

  private Optional<Cut> latestWindow() {
    int oldest = (int) (steps % window);
    double[][] channels = new double[ring.length][window];
    boolean empty = true;
    for (int c = 0; c < ring.length; c++) {
      System.arraycopy(ring[c], oldest, channels[c], 0, window - oldest);
      System.arraycopy(ring[c], 0, channels[c], window - oldest, oldest);
      empty = empty && Arrays.stream(channels[c]).allMatch(Double::isNaN);
    }
    return empty
        ? Optional.empty()
        : Optional.of(new Cut(steps - window, Series.ofChannels(channels)));
  }

  private <P> void report(
      List<Cut> cuts, Function<Sample, P> predict, ObjLongConsumer<P> listener) {
    if (!cuts.isEmpty()) {
      List<P> predictions = workers.map(cuts.size(), i -> score(cuts.get(i), predict));
      for (int i = 0; i < cuts.size(); i++) {
        listener.accept(predictions.get(i), cuts.get(i).from());
      }
    }
  }

  private static <P> P score(Cut cut, Function<Sample, P> predict) {
    try {
      return predict.apply(cut.series());
    } catch (InputException e) {
      throw e.about("the window from step " + cut.from());
    }
  }
}
