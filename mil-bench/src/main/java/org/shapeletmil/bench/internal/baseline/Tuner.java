package org.shapeletmil.bench.internal.baseline;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.boost.CrossValidation;

/**
 * Chooses among settings by their cross-validated accuracy on the training data. Of equals, the
 * first offered wins. Tuning may take half of the time limit.
 *
 * @param <S> a setting
 */
final class Tuner<S> {
  private static final double TIME_SHARE = 0.5;
  private static final double TIE = 1e-9;

  private final Job job;
  private final List<CrossValidation.Split> splits;
  private final int gridSize;
  private S best;
  private double bestHits = -1;
  private @Nullable Calibration calibration;
  private int tried;

  /** Trains on one fold under each of several settings, which may share work. */
  @FunctionalInterface
  interface Trial {
    /** Returns the held-out outputs by setting, then by test row, then by problem. */
    List<double[][]> outputs(int[] train, int[] test);
  }

  /**
   * Prepares the folds; fewer if the data allows no more, and none if the grid has one point.
   *
   * @param untuned the setting to use if none can be tried
   */
  Tuner(Job job, int folds, int gridSize, S untuned) {
    this.job = job;
    this.gridSize = gridSize;
    this.best = untuned;
    splits = gridSize > 1 ? mostSplits(job, folds) : List.of();
  }

  private static List<CrossValidation.Split> mostSplits(Job job, int folds) {
    int most = Math.min(folds, Collections.min(job.data().classCounts().values()));
    String obstacle = "a class has one sample";
    for (int count = most; count > 1; count--) {
      try {
        return new CrossValidation(count, 1, job.options().seed()).splits(job.data());
      } catch (InputException e) {
        obstacle = "there are too few groups or distinct samples to hold any out";
      }
    }
    job.context().warn(obstacle + ", so nothing is tuned");
    return List.of();
  }

  /** Returns whether there is nothing to tune, or no time left for it. */
  boolean isOver() {
    return splits.isEmpty() || job.mustStopAfter(TIME_SHARE);
  }

  /** Tries settings. A trial may cut corners once tuning {@link #isOver}: it is then discarded. */
  void offer(List<S> settings, Trial trial) {
    List<List<double[][]>> byFold =
        job.context()
            .workers()
            .map(splits.size(), f -> trial.outputs(splits.get(f).train(), splits.get(f).test()));
    if (isOver()) {
      return;
    }
    for (int s = 0; s < settings.size(); s++) {
      double[][] scores = new double[job.data().size()][];
      for (int f = 0; f < splits.size(); f++) {
        int[] test = splits.get(f).test();
        for (int i = 0; i < test.length; i++) {
          scores[test[i]] = job.classScores(byFold.get(f).get(s)[i]);
        }
      }
      consider(settings.get(s), scores);
    }
    tried += settings.size();
    job.context().progress("tuning", tried, gridSize);
  }

  S best() {
    return best;
  }

  /** Returns the calibration of the best setting's held-out scores, if any setting was tried. */
  Optional<Calibration> calibration() {
    return Optional.ofNullable(calibration);
  }

  private void consider(S setting, double[][] scores) {
    double hits = 0;
    for (int row = 0; row < scores.length; row++) {
      if (Doubles.indexOf(scores[row], Doubles.max(scores[row])) == job.data().classOf(row)) {
        hits += job.weight(row);
      }
    }
    if (hits > bestHits + TIE) {
      bestHits = hits;
      best = setting;
      calibration = job.calibrate(job.allRows(), scores);
    }
  }
}
