package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Where a member gets candidates from, and how they respond.
 *
 * @param plan the view and its kernel
 * @param draw how candidates are found
 * @param pooling the best match or the mean
 * @param decay for a kernel with an open width: a mean best match responds with exp(-decay)
 * @param family the responses that are weighed as one; see {@link Features}
 */
public record CandidateSource(
    ViewPlan plan, Draw draw, Pooling pooling, double decay, String family) {
  /** The ways to find candidates. A reducer that the user chose replaces those that name one. */
  public enum Draw {
    /** Instances drawn at random. */
    RANDOM,
    /** Each bag's most unusual instances. */
    RARE,
    /** Random instances, averaged with their best matches. */
    AVERAGED,
    /** Unusual instances, averaged with their best matches. */
    RARE_AVERAGED,
    /**
     * Coordinate axes; under the linear kernel, a feature's largest, smallest or mean value in the
     * bag.
     */
    AXES,
    /** Directions along which a class's witnesses stand out, for the linear kernel. */
    CONTRASTS,
    /** Directions along which the mean instances of a class stand out, for the linear kernel. */
    DISCRIMINANTS
  }

  private static final Spec RANDOM = Spec.of("random");
  private static final Spec RARE = Spec.of("rare");
  private static final Spec MATCHES = Spec.of("matches");

  /** Returns about {@code count} candidates from the bags of some classes. */
  List<Instance> candidates(
      ViewedBags bags, int[] classes, int count, long seed, TrainingContext context) {
    return switch (draw) {
      case RANDOM -> reduce(RANDOM, RANDOM, bags, classes, count, seed, context);
      case RARE -> reduce(RARE, RARE, bags, classes, count, seed, context);
      case AVERAGED -> reduce(MATCHES, RANDOM, bags, classes, count, seed, context);
      case RARE_AVERAGED ->
          reduce(MATCHES.with("rare", true), RARE, bags, classes, count, seed, context);
      case AXES -> Axes.draw(bags.held(), count, new Random(seed));
      case DISCRIMINANTS -> Discriminants.draw(bags, classes, count, new Random(seed), context);
      case CONTRASTS -> Contrasts.draw(bags, classes, count, new Random(seed), context);
    };
  }

  private List<Instance> reduce(
      Spec forVectors,
      Spec forOthers,
      ViewedBags bags,
      int[] classes,
      int count,
      long seed,
      TrainingContext context) {
    return plan.candidates(
        Arrays.stream(classes).mapToObj(bags::heldOf).filter(held -> !held.isEmpty()).toList(),
        plan.reducer(forVectors, forOthers, context),
        count / classes.length,
        seed,
        context);
  }
}
