package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * Shares out the contributions of one view's shapelets among its instances. What a shapelet found
 * goes to the instances where it found it. What it missed has no place, and goes to all alike.
 */
final class InstanceCredit {
  private final ImmutableDoubleArray weights;
  private final ImmutableDoubleArray baselines;

  /** What the instances add to responses that are sums over them. */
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

  /** Notes the best of a shapelet's good matches. */
  void addBestMatch(int shapelet, double value) {
    sizeFound += Math.abs(contribution(shapelet, value));
  }

  /** Notes what an instance adds to a response that is a sum over the instances. */
  void addTerm(int shapelet, int instance, double term) {
    summed[instance] += weights.get(shapelet) * term;
  }

  /** Notes a shapelet's response. */
  void addResponse(int shapelet, double response) {
    total += contribution(shapelet, response);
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
