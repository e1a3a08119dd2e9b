package org.shapeletmil.boost.internal.committee;

import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The parts of training that know the task: from labels to strata, and from features to a model.
 */
interface Head {
  /** Returns the head for a training set's task. */
  static Head of(TrainingSet trainingSet, TrainingContext context) {
    trainingSet.labels().requireLearnable(context::warn);
    return trainingSet.labels().outcomes().isPresent()
        ? new TargetHead(trainingSet, context)
        : new ClassHead(trainingSet, context);
  }

  /** Returns what folds, samples and LPBoost see. */
  LabelTable strata();

  /** Weighs the features, with all settings chosen on held-out rows. */
  Fit fit(Design design);

  /** Returns the model, with what its held-out scores say of it. */
  Predictor assemble(Fit fit, Committee committee, Run run);
}
