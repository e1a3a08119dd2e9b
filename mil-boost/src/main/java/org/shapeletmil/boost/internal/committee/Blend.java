package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.ridge.Algebra;
import org.shapeletmil.boost.internal.ridge.HeldOutScores;

/**
 * Adds the scores of motifs and of words, in shares chosen on held-out rows. One regression over
 * both would trust the words too much, as their patterns were fitted to most of its rows.
 */
final class Blend {
  private static final int SHARES = 20;

  /** Scores of less variance differ only by rounding. */
  private static final double CONSTANT = 1e-12;

  private Blend() {}

  /**
   * Returns the blend of two fits that hold out the same rows, or the motifs alone if those rows do
   * not speak for the words. The share lies halfway between a half and the best on those rows.
   */
  static Fit of(Fit motifs, Fit words) {
    HeldOutScores first = motifs.heldOut();
    if (first.truth().length == 0 || !Arrays.equals(first.truth(), words.heldOut().truth())) {
      return motifs;
    }
    Line ofMotifs = Line.fit(first);
    Line ofWords = Line.fit(words.heldOut());
    if (ofWords.slope() == 0) {
      return motifs;
    }
    HeldOutScores a = ofMotifs.apply(first);
    HeldOutScores b = ofWords.apply(words.heldOut());
    double best =
        IntStream.rangeClosed(0, SHARES)
            .mapToObj(k -> k / (double) SHARES)
            .min(Comparator.comparingDouble(share -> Line.error(mix(a, b, share))))
            .orElseThrow();
    // Rows like the training rows are a poor guide to remote ones, where each part covers for the
    // other.
    double share = Math.rint(50 * (best + 0.5)) / 100;
    Map<String, String> chosen = new TreeMap<>(motifs.chosen());
    chosen.put("share of words", Double.toString(share));
    WeightedSum left = ofMotifs.apply(motifs.sum(), 1 - share);
    WeightedSum right = ofWords.apply(words.sum(), share);
    return new Fit(
        ImmutableList.copyOf(Iterables.concat(motifs.shapelets(), words.shapelets())),
        join(left, right),
        mix(a, b, share),
        chosen);
  }

  private static HeldOutScores mix(HeldOutScores a, HeldOutScores b, double share) {
    double[][] scores = new double[a.truth().length][];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = MathArrays.scale(1 - share, a.scores()[i]);
      Algebra.addScaled(scores[i], share, b.scores()[i]);
    }
    return new HeldOutScores(scores, a.truth(), a.weights());
  }

  private static WeightedSum join(WeightedSum left, WeightedSum right) {
    return new WeightedSum(
        ImmutableDoubleArray.copyOf(
            MathArrays.ebeAdd(left.biases().toArray(), right.biases().toArray())),
        IntStream.range(0, left.classes())
            .mapToObj(c -> join(left.weights().get(c), right.weights().get(c)))
            .toList(),
        join(left.baselines(), right.baselines()));
  }

  private static ImmutableDoubleArray join(ImmutableDoubleArray left, ImmutableDoubleArray right) {
    return ImmutableDoubleArray.builder().addAll(left).addAll(right).build();
  }

  /** The least-squares map from scores to targets of 1 and -1: one slope, and a bias a class. */
  private record Line(double slope, double[] biases) {
    static Line fit(HeldOutScores heldOut) {
      int classes = heldOut.scores()[0].length;
      double total = Arrays.stream(heldOut.weights()).sum();
      double[] means = new double[classes];
      double[] targets = new double[classes];
      Arrays.fill(targets, -1);
      for (int i = 0; i < heldOut.truth().length; i++) {
        Algebra.addScaled(means, heldOut.weights()[i] / total, heldOut.scores()[i]);
        targets[heldOut.truth()[i]] += 2 * heldOut.weights()[i] / total;
      }
      double covariance = 0;
      double variance = 0;
      for (int i = 0; i < heldOut.truth().length; i++) {
        double[] centred = MathArrays.ebeSubtract(heldOut.scores()[i], means);
        covariance += heldOut.weights()[i] * 2 * centred[heldOut.truth()[i]];
        variance += heldOut.weights()[i] * Algebra.dot(centred, centred);
      }
      double slope = covariance > 0 && variance > CONSTANT * total ? covariance / variance : 0;
      Algebra.addScaled(targets, -slope, means);
      return new Line(slope, targets);
    }

    /** Returns the error of scores on their best scale. */
    static double error(HeldOutScores heldOut) {
      return fit(heldOut).apply(heldOut).relativeError();
    }

    double[] apply(double[] scores) {
      return MathArrays.ebeAdd(MathArrays.scale(slope, scores), biases);
    }

    HeldOutScores apply(HeldOutScores heldOut) {
      return new HeldOutScores(
          Arrays.stream(heldOut.scores()).map(this::apply).toArray(double[][]::new),
          heldOut.truth(),
          heldOut.weights());
    }

    WeightedSum apply(WeightedSum sum, double share) {
      return new WeightedSum(
          ImmutableDoubleArray.copyOf(MathArrays.scale(share, apply(sum.biases().toArray()))),
          sum.weights().stream()
              .map(
                  row ->
                      ImmutableDoubleArray.copyOf(
                          row.stream().map(w -> (float) (share * slope * w))))
              .toList(),
          sum.baselines());
    }
  }
}
