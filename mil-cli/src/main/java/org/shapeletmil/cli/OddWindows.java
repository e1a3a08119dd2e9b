package org.shapeletmil.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Unfamiliarity;

/** Warns of the windows of a scan that are unlike the training data, while it runs. */
final class OddWindows {
  /** The first windows, side by side, that are compared with the training data as a whole. */
  private static final int COMPARED_WINDOWS = 16;

  private static final int NAMED_CAUSES = 3;

  private final Predictor model;
  private final int window;
  private final Messages messages;
  private final List<double[]> nextCompared = new ArrayList<>();
  private final List<Series> compared = new ArrayList<>();
  private final Set<String> causes = new HashSet<>();
  private long rows;
  private long flagged;

  OddWindows(Predictor model, int window, Messages messages) {
    this.model = model;
    this.window = window;
    this.messages = messages;
  }

  void onSteps(List<double[]> steps) {
    for (int t = 0; t < steps.size() && compared.size() < COMPARED_WINDOWS; t++) {
      collect(steps.get(t));
    }
  }

  void onEndOfRun() {
    nextCompared.clear();
  }

  /** Names the first row with each cause at once, as the stream may never end. */
  void onRow(String id, long from, long to, Unfamiliarity found) {
    rows++;
    flagged += found.isFlagged() ? 1 : 0;
    if (found.isFlagged() && causes.size() < NAMED_CAUSES && causes.add(found.cause())) {
      messages.onWarning(
          "steps %s to %s%s are unlike the training data%s, so do not rely on their prediction"
              .formatted(
                  from,
                  to,
                  id.isEmpty() ? "" : " of recording " + id,
                  found.cause().isEmpty() ? "" : " (" + found.cause() + ")"));
    }
  }

  void finish() {
    if (compared.size() < COMPARED_WINDOWS) {
      warnIfUnsuited();
    }
    if (flagged > causes.size()) {
      messages.onWarning(
          "%s of the %s rows are unlike the training data; --unfamiliar adds their scores"
              .formatted(flagged, rows));
    }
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
          .warningsFor(windows.build(), List.of())
          .forEach(warning -> messages.onWarning("the first windows: " + warning));
    }
  }
}
