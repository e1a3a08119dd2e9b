package org.shapeletmil.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.WindowScanner;
import org.shapeletmil.io.Recordings;

/** Turns recordings into the rows and the warnings of {@code mil scan}. */
final class ScanOutput implements Recordings.Listener {
  /** The first windows, side by side, that are compared with the training data. */
  private static final int COMPARED_WINDOWS = 16;

  private final Predictor model;
  private final int window;
  private final int step;
  private final List<String> headings = new ArrayList<>();
  private final Csv csv;
  private final Messages messages;
  private final WindowScanner scanner;
  private final List<double[]> nextCompared = new ArrayList<>();
  private final List<Series> compared = new ArrayList<>();
  private String id = "";

  /** The steps of the recording before its current run. */
  private long offset;

  private long steps;
  private long longest;
  private long tooShort;
  private long pauses;
  private long windowsCut;
  private long windowsScored;

  ScanOutput(
      Predictor model,
      Answers answers,
      int window,
      int step,
      boolean events,
      Csv csv,
      Messages messages) {
    this.model = model;
    this.window = window;
    this.step = step;

    this.csv = csv;
    this.messages = messages;
    if (model instanceof Model classifier) {
      headings.add("label");
      classifier.classes().labels().forEach(label -> headings.add("probability_" + label));
      headings.addAll(events ? List.of("windows") : List.of());
      Consumer<WindowScanner.Span> listener =
          span -> {
            startRow(span.from(), span.to(), span.windows())
                .text(span.prediction().label())
                .numbers(span.prediction().probabilities());
            (events ? csv.number(span.windows()) : csv).endRow();
          };
      scanner =
          events
              ? WindowScanner.ofEvents(classifier, window, step, listener)
              : WindowScanner.ofWindows(classifier, window, step, listener);
    } else {
      headings.addAll(answers.headings());
      scanner =
          WindowScanner.of(
              model.schema(),
              window,
              step,
              answers.ofSample(),
              (cells, from) -> startRow(from, from + window, 1).text(cells).endRow());
    }
  }

  @Override
  public void onRecording(String next) {
    endRun();
    id = next;
    offset = 0;
  }

  @Override
  public void onPause() {
    endRun();
    if (pauses++ == 0) {
      messages.note("the recording pauses after step " + offset + "; no window spans a pause");
    }
  }

  @Override
  public void onSteps(List<double[]> newSteps) {
    steps += newSteps.size();
    for (int t = 0; t < newSteps.size() && compared.size() < COMPARED_WINDOWS; t++) {
      collect(newSteps.get(t));
    }
    scanner.pushAll(newSteps);
    csv.flush();
  }

  /** Ends the last recording, and tells of whatever gave no row. */
  void finish(String file) {
    endRun();
    if (windowsCut == 0) {
      throw new InputException(
              "a window has " + window + " steps, but no series has more than " + longest)
          .withRemedy("use a shorter --window, or 'mil predict' for whole series")
          .inFile(file);
    }
    if (windowsScored == 0) {
      throw new InputException("no window has any value").inFile(file);
    }
    if (compared.size() < COMPARED_WINDOWS) {
      warnIfUnsuited();
    }
    if (tooShort > 0) {
      messages.onWarning(
          "no rows for "
              + tooShort
              + (pauses == 0 ? " series" : " series or runs between pauses")
              + " shorter than the window of "
              + window
              + " steps");
    }
    if (windowsScored < windowsCut) {
      messages.onWarning(
          "no rows for " + Text.count(windowsCut - windowsScored, "window") + " without any value");
    }
  }

  private void endRun() {
    scanner.finish();
    csv.flush();
    windowsCut += steps < window ? 0 : (steps - window) / step + 1;
    tooShort += steps > 0 && steps < window ? 1 : 0;
    longest = Math.max(longest, steps);
    offset += steps;
    steps = 0;
    nextCompared.clear();
  }

  private Csv startRow(long from, long to, long windows) {
    if (windowsScored == 0) {
      // Until now, bad input could still get its one line and nothing else.
      messages.release();
      csv.text("id", "from", "to").text(headings).endRow();
    }
    windowsScored += windows;
    return csv.text(id).number(offset + from).number(offset + to);
  }

  private void collect(double[] values) {
    nextCompared.add(values);
    if (nextCompared.size() < window) {
      return;
    }
    double[][] channels = new double[values.length][];
    Arrays.setAll(channels, c -> nextCompared.stream().mapToDouble(row -> row[c]).toArray());
    nextCompared.clear();
    if (!Arrays.stream(channels).flatMapToDouble(Arrays::stream).allMatch(Double::isNaN)) {
      compared.add(Series.ofChannels(channels));
      if (compared.size() == COMPARED_WINDOWS) {
        warnIfUnsuited();
      }
    }
  }

  private void warnIfUnsuited() {
    if (!compared.isEmpty()) {
      Dataset.Builder windows = Dataset.builder();
      compared.forEach(series -> windows.add(series, null));
      model
          .warningsFor(windows.build())
          .forEach(warning -> messages.onWarning("the first windows: " + warning));
    }
  }
}
