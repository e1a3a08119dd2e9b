package org.shapeletmil.cli;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Unfamiliarity;
import org.shapeletmil.api.model.WindowScanner;
import org.shapeletmil.io.Recordings;

/** Turns recordings into the rows and the warnings of {@code mil scan}. */
final class ScanOutput implements Recordings.Listener {
  private final int window;
  private final int step;
  private final List<String> headings = new ArrayList<>();
  private final Csv csv;
  private final Messages messages;
  private final WindowScanner scanner;
  private final OddWindows odd;
  private final Answers.Flags columns;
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
      Answers.Flags columns,
      int window,
      int step,
      boolean events,
      Csv csv,
      Messages messages) {
    this.columns = columns;
    odd = new OddWindows(model, window, messages);
    Answers answers = columns.of(model, messages);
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
            if (events) {
              csv.number(span.windows());
            }
            endRow(span.from(), span.to(), span.prediction().unfamiliarity());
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
              (answer, from) -> {
                startRow(from, from + window, 1).text(answer.cells().get());
                endRow(from, from + window, answer.unfamiliarity());
              });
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
    odd.onSteps(newSteps);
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
    odd.finish();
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
    odd.onEndOfRun();
  }

  @CanIgnoreReturnValue
  private Csv startRow(long from, long to, long windows) {
    if (windowsScored == 0) {
      // Until now, bad input could still get its one line and nothing else.
      messages.release();
      csv.text("id", "from", "to").text(headings).text(columns.lastHeading()).endRow();
    }
    windowsScored += windows;
    return csv.text(id).number(offset + from).number(offset + to);
  }

  private void endRow(long from, long to, Unfamiliarity found) {
    csv.text(columns.lastCell(found)).endRow();
    odd.onRow(id, offset + from, offset + to, found);
  }
}
