package org.shapeletmil.api.model;

/**
 * A {@link RegressionModel}'s answer for one sample.
 *
 * @param value the predicted number
 * @param lower the lower end of an interval that holds the true one for about 90% of samples
 * @param upper its upper end
 * @param unfamiliarity how unlike the training data the sample is
 */
public record Estimate(double value, double lower, double upper, Unfamiliarity unfamiliarity) {
  /** The share of true values that the intervals are meant to hold. */
  public static final double LEVEL = 0.9;

  /** Creates an answer that says nothing of how familiar its sample is. */
  public Estimate(double value, double lower, double upper) {
    this(value, lower, upper, Unfamiliarity.UNKNOWN);
  }
}
