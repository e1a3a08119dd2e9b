package org.shapeletmil.boost.internal.committee;

import java.util.Locale;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** Decides from held-out scores how sure a model may be. */
final class Confidence {
  private Confidence() {}

  static Calibration calibrate(HeldOutScores heldOut, LabelTable labels, TrainingContext context) {
    int classes = labels.classes().size();
    if (heldOut.truth().length == 0) {
      context.warn(
          "no sample could be held out, so the accuracy is unknown and the probabilities are a guess");
      return new Calibration(1);
    }
    // Two samples in all, as in Platt scaling, however many classes share them.
    return Calibration.fit(heldOut.scores(), heldOut.truth(), 2.0 / classes);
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
