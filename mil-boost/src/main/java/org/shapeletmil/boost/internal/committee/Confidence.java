package org.shapeletmil.boost.internal.committee;

import com.google.common.math.Stats;
import java.util.Locale;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** Decides from held-out scores how sure a model may be. */
final class Confidence {
  private Confidence() {}

  static Calibration calibrate(Fit fit, LabelTable labels, TrainingContext context) {
    HeldOutScores heldOut = fit.heldOut();
    int classes = labels.classes().size();
    if (heldOut.truth().length == 0) {
      context.warn(
          "no sample could be held out, so the accuracy is unknown and the probabilities are a guess");
      return guess(fit.strangers(), classes);
    }
    // Two samples in all, as in Platt scaling, however many classes share them.
    return Calibration.fit(heldOut.scores(), heldOut.truth(), 2.0 / classes);
  }

  /**
   * With one sample a class, only the spread of the wrong classes' scores can be measured. If they
   * are normal, and the right one is higher by half as much as the best of them, the posterior is a
   * softmax of this slope.
   */
  private static Calibration guess(HeldOutScores strangers, int classes) {
    double variance =
        IntStream.range(0, strangers.truth().length)
            .mapToDouble(
                row ->
                    Stats.of(
                            IntStream.range(0, classes)
                                .filter(c -> c != strangers.truth()[row])
                                .mapToDouble(c -> strangers.scores()[row][c]))
                        .populationVariance())
            .average()
            .orElse(0);
    return new Calibration(
        classes > 2 && variance > 1e-6
            ? Math.sqrt(StrictMath.log(classes - 1.0) / 2 / variance)
            : 1);
  }

  /**
   * An estimate within one and a half standard errors of the largest class's share may well be
   * luck.
   */
  static void warnIfNoBetterThanGuessing(Provenance.HeldOut heldOut, TrainingContext context) {
    double share = heldOut.majorityShare();
    if (heldOut.accuracy() < 1
        && heldOut.accuracy() <= share + 1.5 * Math.sqrt(share * (1 - share) / heldOut.count())) {
      context.warn(
          String.format(
              Locale.ROOT,
              "the held-out accuracy, %.3f on %d samples, is no better than guessing the largest class (%.3f)%s; do not rely on the predicted labels",
              heldOut.accuracy(),
              heldOut.count(),
              share,
              heldOut.accuracy() > share ? " beyond chance" : ""));
    }
  }
}
