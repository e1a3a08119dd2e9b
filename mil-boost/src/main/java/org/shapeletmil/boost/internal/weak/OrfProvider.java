package org.shapeletmil.boost.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.WeakLearnerProvider;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/** Registers the weak learner that solves OP 1 in the primal, over orthogonal random features. */
public final class OrfProvider implements WeakLearnerProvider {
  private static final int MOST_FEATURES = 100_000;

  @Override
  public String name() {
    return "orf";
  }

  @Override
  public String description() {
    return "shapelets over orthogonal random features of the gaussian kernel";
  }

  @Override
  public List<Option> options() {
    return DcAlgorithm.optionsWith(new Option("features", "256", "random features for each view"));
  }

  @Override
  public WeakLearner create(Options options) {
    int features = options.integer("features");
    checkArgument(
        features > 0 && features <= MOST_FEATURES, "features must be from 1 to %s", MOST_FEATURES);
    return new Learner(DcAlgorithm.of(options), features);
  }

  private record Learner(DcAlgorithm algorithm, int features) implements WeakLearner {
    @Override
    public Search open(Responses responses, TrainingContext context) {
      return algorithm.search(
          responses,
          context,
          negatives ->
              new BallStep(responses, negatives, Coordinates.IDENTITY, context.socpSolver()));
    }

    @Override
    public Dictionary dictionary(Dictionary candidates, long seed, Plugins plugins) {
      int dimension = candidates.patterns().get(0).dimension();
      Profile profile = plugins.kernels().create(candidates.kernel()).profile(dimension);
      if (profile.measure() != Measure.SQUARED_EUCLIDEAN || profile.rate().isEmpty()) {
        throw new InputException(
            "the orf weak learner needs the gaussian kernel, not " + candidates.kernel().name());
      }
      OrthogonalFeatures source =
          new OrthogonalFeatures(dimension, profile.rate().getAsDouble(), seed);
      return new Dictionary(Spec.of("fourier"), source.draw(features));
    }
  }
}
