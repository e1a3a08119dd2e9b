package org.shapeletmil.boost.internal.weak;

import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.WeakLearnerProvider;
import org.shapeletmil.api.plugin.Options;

/** Registers the weak learner that keeps the best single candidate. */
public final class RoughProvider implements WeakLearnerProvider {
  @Override
  public String name() {
    return "rough";
  }

  @Override
  public String description() {
    return "the best single candidate, without refinement";
  }

  @Override
  public WeakLearner create(Options options) {
    return new WeakLearner() {
      @Override
      public Search open(Responses responses, TrainingContext context) {
        return (signedWeights, start) -> start;
      }

      @Override
      public boolean refines() {
        return false;
      }
    };
  }
}
