package org.shapeletmil.api.model;

/**
 * A {@link RegressionModel}'s answer for one sample.
 *
 * @param value the predicted number
 * @param lower the lower end of an interval that holds the true one for about 90% of samples
 * @param upper its upper end
 */
public record Estimate(double value, double lower, double upper) {
  /** The share of true values that the intervals are meant to hold. */
  public static final double LEVEL = 0.9;
}
