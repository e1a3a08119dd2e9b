package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.model.WindowScanner.Span;

/** Merges neighbouring windows with one label, keeping only their sums. */
final class EventMerger {
  private final int step;
  private final Consumer<Span> listener;
  private @Nullable Span first;
  private long windows;
  private Unfamiliarity worst = Unfamiliarity.UNKNOWN;
  private double[] scores = {};
  private double[] probabilities = {};

  EventMerger(int step, Consumer<Span> listener) {
    this.step = step;
    this.listener = listener;
  }

  void add(Span window) {
    Prediction prediction = window.prediction();
    if (first == null
        || !first.prediction().label().equals(prediction.label())
        || window.from() != first.from() + windows * step) {
      endEvent();
      first = window;
      windows = 0;
      scores = new double[prediction.classes().size()];
      probabilities = new double[scores.length];
    }
    worst =
        windows == 0 || prediction.unfamiliarity().score() > worst.score()
            ? prediction.unfamiliarity()
            : worst;
    windows++;
    for (int c = 0; c < scores.length; c++) {
      scores[c] += prediction.scores().get(c);
      probabilities[c] += prediction.probabilities().get(c);
    }
  }

  void endEvent() {
    Span start = first;
    first = null;
    if (start != null) {
      Prediction mean =
          new Prediction(
              start.prediction().label(),
              start.prediction().classes(),
              mean(scores),
              mean(probabilities),
              worst);
      listener.accept(new Span(start.from(), start.to() + (windows - 1) * step, windows, mean));
    }
  }

  private ImmutableDoubleArray mean(double[] sums) {
    return ImmutableDoubleArray.copyOf(Arrays.stream(sums).map(sum -> sum / windows));
  }
}
