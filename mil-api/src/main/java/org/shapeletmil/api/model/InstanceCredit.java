package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.BitSet;

/**
 * Shares out the contributions of one view's shapelets among its instances. What a shapelet found
 * goes to the instances where it found it. What it missed has no place, and goes to all alike.
 */
final class InstanceCredit {
  private final ImmutableDoubleArray weights;
  private final ImmutableDoubleArray baselines;

  /** What the instances add to means and wins, which are sums over them. */
  private final double[] summed;

  /** What they would add to best matches, if each were alone. */
  private final double[] alone;

  private double sizeAlone;
  private double sizeFound;
  private double total;

  InstanceCredit(WeightedSum sum, int classIndex, int instances) {
    weights = sum.weights().get(classIndex);
    baselines = sum.baselines();
    summed = new double[instances];
    alone = new double[instances];
  }

  /** Returns the value above which an instance is a good match to a shapelet. */
  double baseline(int shapelet) {
    return baselines.get(shapelet);
  }

  /** Notes a good match to a shapelet that responds with its best one. */
  void addMatch(int shapelet, int instance, double value) {
    double contribution = contribution(shapelet, value);
    alone[instance] += contribution;
    sizeAlone += Math.abs(contribution);
  }

  /** Notes the values of some instances, from {@code first} on, that a shapelet averages. */
  void addToMean(int shapelet, int first, float[] values, double coefficient) {
    double factor = weights.get(shapelet) * coefficient / summed.length;
    for (int i = 0; i < values.length; i++) {
      summed[first + i] += factor * values[i];
    }
  }

  /**
   * Notes the instances that a shapelet won. With r the root of their share and b its baseline, r -
   * b = (r&sup2; - b&sup2;) / (r + b), which is linear in the share.
   */
  void addWins(int shapelet, BitSet won, double response) {
    double each =
        weights.get(shapelet) / (summed.length * (response + Math.abs(baseline(shapelet))));
    for (int i = won.nextSetBit(0); i >= 0; i = won.nextSetBit(i + 1)) {
      summed[i] += each;
    }
  }

  /** Notes a shapelet's response. */
  void addResponse(int shapelet, Pooling pooling, double response) {
    double contribution = contribution(shapelet, response);
    total += contribution;
    if (pooling == Pooling.MAX && response > baseline(shapelet)) {
      sizeFound += Math.abs(contribution);
    }
  }

  /**
   * Returns each instance's credit; they add up to the contributions. Good matches are scaled
   * together to the size of the best ones, so a pattern that is found again and again counts for
   * more than one that is found once, perhaps by chance.
   */
  double[] shares() {
    double scale = sizeAlone > 0 ? sizeFound / sizeAlone : 0;
    double[] shares = new double[summed.length];
    double placed = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = summed[i] + scale * alone[i];
      placed += shares[i];
    }
    double even = (total - placed) / shares.length;
    for (int i = 0; i < shares.length; i++) {
      shares[i] += even;
    }
    return shares;
  }

  private double contribution(int shapelet, double response) {
    return weights.get(shapelet) * (response - baselines.get(shapelet));
  }
}
