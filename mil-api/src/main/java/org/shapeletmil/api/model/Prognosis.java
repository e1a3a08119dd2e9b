package org.shapeletmil.api.model;

/**
 * A {@link SurvivalModel}'s answer for one sample.
 *
 * @param risk the logarithm of its hazard over that of the mean training sample
 * @param hazard the hazard at a risk of 0
 * @param unfamiliarity how unlike the training data the sample is
 */
public record Prognosis(double risk, BaselineHazard hazard, Unfamiliarity unfamiliarity) {
  /** Returns the probability that the event has not happened by a time. */
  public double survival(double time) {
    return StrictMath.exp(-StrictMath.exp(risk + StrictMath.log(hazard.at(time))));
  }
}
