package org.shapeletmil.boost.internal.recipe;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.views.ViewProposer;

/** Whether a recipe may add kernels of its own to the user's. */
final class OwnKernels {
  static final Spec LINEAR = Spec.of("linear");

  private OwnKernels() {}

  /**
   * Returns the option that forbids it, if any. A learner that combines candidates is meant for the
   * Gaussian kernel, unless the user says otherwise.
   */
  static Optional<String> forbiddenBy(TrainingContext context) {
    return context.options().kernels().isEmpty()
        ? context.weakLearner().filter(WeakLearner::refines).map(any -> "--weak-learner")
        : Optional.of("--kernel");
  }

  /**
   * Returns the kernel for directions: the recipe's own, or one of the user's that declares itself
   * to be the dot product. If there is none, it notes what is lost.
   */
  static Optional<Spec> linear(String forWhat, Run run) {
    Optional<String> option = forbiddenBy(run.context());
    if (option.isEmpty()) {
      return Optional.of(LINEAR);
    }
    for (Spec kernel : ViewProposer.kernels(run.context().options())) {
      Profile profile = run.context().plugins().kernels().create(kernel).profile(1);
      if (profile.measure() == Measure.NEGATIVE_DOT
          && DoubleStream.of(-2, 0, 1).allMatch(distance -> profile.apply(distance) == -distance)) {
        return Optional.of(kernel);
      }
    }
    run.note("%s leaves out %s; --add-kernel linear keeps them", option.get(), forWhat);
    return Optional.empty();
  }
}
