package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;

/**
 * How the training samples responded to some of a model's shapelets, and which responses went
 * together.
 *
 * @param probes the positions of those shapelets in the model
 * @param means by probe, the mean response
 * @param deviations by probe, the standard deviation; above 0
 * @param basis directions along which the training samples' {@linkplain #point points} vary
 * @param limit the {@link #distance} beyond which a sample is unlike them; above 0
 */
public record Familiarity(
    List<Integer> probes,
    ImmutableDoubleArray means,
    ImmutableDoubleArray deviations,
    List<ImmutableDoubleArray> basis,
    double limit) {
  /** No response counts for more standard deviations than this, so that no single one decides. */
  private static final double CLIP = 6;

  /** Checks that the sizes agree. */
  public Familiarity {
    probes = List.copyOf(probes);
    basis = List.copyOf(basis);
    int count = probes.size();
    checkArgument(
        !probes.isEmpty()
            && means.length() == probes.size()
            && deviations.length() == probes.size()
            && basis.stream().allMatch(direction -> direction.length() == count + 1),
        "one mean, deviation and coordinate for each probe");
    checkArgument(
        limit > 0 && deviations.stream().allMatch(one -> one > 0),
        "the limit and the deviations must be positive");
  }

  /**
   * Returns the probes' standardised responses, given all shapelets', scaled to a length near 1,
   * and then a 1.
   */
  public double[] point(double[] responses) {
    double[] point = new double[probes.size() + 1];
    double scale = 1 / Math.sqrt(probes.size());
    for (int p = 0; p < probes.size(); p++) {
      point[p] =
          scale
              * Doubles.constrainToRange(
                  (responses[probes.get(p)] - means.get(p)) / deviations.get(p), -CLIP, CLIP);
    }
    point[probes.size()] = 1;
    return point;
  }

  /** Returns the part of a point's squared length that the basis does not account for. */
  public double distance(double[] point) {
    double rest = 0;
    for (double value : point) {
      rest += value * value;
    }
    for (ImmutableDoubleArray direction : basis) {
      // Two sums do not wait for each other.
      double even = point.length % 2 * point[0] * direction.get(0);
      double odd = 0;
      for (int p = point.length % 2; p < point.length; p += 2) {
        even += point[p] * direction.get(p);
        odd += point[p + 1] * direction.get(p + 1);
      }
      rest -= (even + odd) * (even + odd);
    }
    return Math.max(0, rest);
  }
}
