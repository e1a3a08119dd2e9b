package org.shapeletmil.boost.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.WeakLearnerProvider;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Registers the weak learner for alpha' K alpha &le; 1 (Suehiro et al. 2020, OP 1). */
public final class DenseProvider implements WeakLearnerProvider {
  /** The eigendecomposition takes cubic time: about a minute at this size. */
  private static final int MOST_CANDIDATES = 2_000;

  @Override
  public String name() {
    return "dense";
  }

  @Override
  public String description() {
    return "all candidates in each shapelet, by the DC algorithm with SOCP steps";
  }

  @Override
  public List<Option> options() {
    return DcAlgorithm.optionsWith(
        new Option("cutoff", "1e-5", "smallest eigenvalue kept, over the largest kernel value"));
  }

  @Override
  public WeakLearner create(Options options) {
    DcAlgorithm algorithm = DcAlgorithm.of(options);
    double cutoff = options.number("cutoff");
    checkArgument(cutoff > 0 && cutoff < 1, "cutoff must be above 0 and below 1");
    return (responses, context) -> {
      if (responses.candidates() > MOST_CANDIDATES) {
        throw new InputException(
            "the dense weak learner takes at most %s candidates a view, not %d; reduce them further"
                    .formatted(MOST_CANDIDATES, responses.candidates())
                + " or use the sparse one");
      }
      if (!responses.isPositiveSemiDefinite()) {
        context.warn(
            "the kernel is not declared positive semi-definite, so the dense weak learner clips"
                + " the negative part of its spectrum");
      }
      Supplier<Coordinates> whitening =
          Suppliers.memoize(() -> new Whitening(responses.gram(), cutoff));
      return algorithm.search(
          responses,
          context,
          negatives -> new BallStep(responses, negatives, whitening.get(), context.socpSolver()));
    };
  }
}
