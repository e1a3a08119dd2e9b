package org.shapeletmil.boost.internal.weak;

import java.util.List;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.WeakLearnerProvider;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Registers the weak learner for |alpha|_1 &le; 1 (Suehiro et al. 2020, OP 2). */
public final class SparseProvider implements WeakLearnerProvider {
  @Override
  public String name() {
    return "sparse";
  }

  @Override
  public String description() {
    return "a few candidates a shapelet, by the DC algorithm with LP steps";
  }

  @Override
  public List<Option> options() {
    return DcAlgorithm.OPTIONS;
  }

  @Override
  public WeakLearner create(Options options) {
    DcAlgorithm algorithm = DcAlgorithm.of(options);
    return (responses, context) ->
        algorithm.search(
            responses,
            context,
            negatives -> new SparseStep(responses, negatives, context.lpSolver()));
  }
}
