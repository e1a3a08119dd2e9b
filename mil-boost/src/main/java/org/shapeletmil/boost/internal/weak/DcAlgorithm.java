package org.shapeletmil.boost.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * The DC algorithm (Suehiro et al. 2020, Algorithm 2): fix the best instance of each positive bag,
 * solve the convex problem that remains, and repeat while the edge grows.
 *
 * @param tolerance the relative gain in edge that is worth another solve
 * @param steps the most convex problems for one shapelet
 */
record DcAlgorithm(double tolerance, int steps) {
  static final List<Option> OPTIONS =
      List.of(
          new Option("tolerance", "0.001", "relative gain in edge below which refinement stops"),
          new Option("steps", "10", "most DC steps for one shapelet"));

  /** Bounds the time of a step whose relaxations close in slowly. */
  private static final int MOST_RELAXATIONS = 200;

  DcAlgorithm {
    checkArgument(tolerance >= 0, "tolerance must not be negative");
    checkArgument(steps > 0, "steps must be positive");
  }

  static List<Option> optionsWith(Option own) {
    return Stream.concat(OPTIONS.stream(), Stream.of(own)).toList();
  }

  static DcAlgorithm of(Options options) {
    return new DcAlgorithm(options.number("tolerance"), options.integer("steps"));
  }

  /** Returns a search whose convex steps over the negative bags come from {@code stepFactory}. */
  WeakLearner.Search search(
      Responses responses,
      TrainingContext context,
      Function<WeightedBags, ConvexStep> stepFactory) {
    return (signedWeights, start) -> {
      WeightedBags positives = WeightedBags.of(signedWeights, 1);
      WeightedBags negatives = WeightedBags.of(signedWeights, -1);
      try (ConvexStep step = stepFactory.apply(negatives)) {
        return improve(new Problem(responses, context, positives, negatives, step), start);
      }
    };
  }

  private Combination improve(Problem problem, Combination start) {
    Responses responses = problem.responses();
    WeightedBags positives = problem.positives();
    MatchedRows witnessRows = new MatchedRows(responses, positives);
    Point best = problem.visit(start);
    Responses.Maxima witnesses = positives.maxima(responses, start);
    double edge = positives.sum(witnesses.values()) - best.penalty();
    for (int step = 0; step < steps; step++) {
      double[] target = witnessRows.sum(witnesses.instances(), 0, positives.size());
      Point next = descend(problem, target, best);
      Responses.Maxima nextWitnesses = positives.maxima(responses, next.alpha());
      double gain = positives.sum(nextWitnesses.values()) - next.penalty() - edge;
      if (!(gain > 0)) {
        break;
      }
      best = next;
      edge += gain;
      if (gain <= tolerance * Math.abs(edge)
          || Arrays.equals(witnesses.instances(), nextWitnesses.instances())) {
        break;
      }
      witnesses = nextWitnesses;
    }
    return best.alpha();
  }

  /**
   * Solves one convex step to within the tolerance, and returns no worse a point than its start.
   */
  Point descend(Problem problem, double[] target, Point start) {
    Point best = start;
    for (int i = 0; i < MOST_RELAXATIONS && problem.context().interruption().isEmpty(); i++) {
      Optional<ConvexStep.Minimum> relaxed = problem.step().minimise(target);
      if (relaxed.isEmpty() || isClose(best.value(target), relaxed.get().value())) {
        break;
      }
      Point point = problem.visit(relaxed.get().alpha());
      best = point.value(target) < best.value(target) ? point : best;
      if (!point.wasNew() || isClose(best.value(target), relaxed.get().value())) {
        break;
      }
    }
    return best;
  }

  private boolean isClose(double value, double lowerBound) {
    return value - lowerBound <= tolerance * Math.abs(lowerBound);
  }

  /** One weak learning problem. */
  record Problem(
      Responses responses,
      TrainingContext context,
      WeightedBags positives,
      WeightedBags negatives,
      ConvexStep step) {
    /** Evaluates the negative bags at alpha, and tells the step about their maximisers. */
    Point visit(Combination alpha) {
      Responses.Maxima maxima = negatives.maxima(responses, alpha);
      return new Point(alpha, negatives.sum(maxima.values()), step.include(maxima.instances()));
    }
  }

  /**
   * A shapelet that was evaluated.
   *
   * @param penalty the weighted maxima of the negative bags
   * @param wasNew whether it revealed instances that the step had left out
   */
  record Point(Combination alpha, double penalty, boolean wasNew) {
    double value(double[] target) {
      return penalty - Vectors.dot(alpha, target);
    }
  }
}
