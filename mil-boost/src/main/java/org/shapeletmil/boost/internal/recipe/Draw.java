package org.shapeletmil.boost.internal.recipe;

import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewedBags;

/** A way to find candidates. It is a record, so that it can travel with its member. */
public interface Draw {
  /** Instances drawn at random. */
  Draw RANDOM = new Reduced(Spec.of("random"), Spec.of("random"));

  /** Each bag's most unusual instances. */
  Draw RARE = new Reduced(Spec.of("rare"), Spec.of("rare"));

  /** Random instances, averaged with their best matches. */
  Reduced AVERAGED = new Reduced(Spec.of("matches"), Spec.of("random"));

  /** Unusual instances, averaged with their best matches. */
  Draw RARE_AVERAGED = new Reduced(Spec.of("matches").with("rare", true), Spec.of("rare"));

  /**
   * Returns about {@code count} candidates for the bags' {@linkplain ViewedBags#classes classes}.
   */
  List<Instance> candidates(
      ViewPlan plan, ViewedBags bags, int count, long seed, TrainingContext context);

  /**
   * Candidates from a reducer: the user's, or else one of these.
   *
   * @param forVectors for views that yield vectors of one length
   * @param forOthers for text and mixed lengths
   */
  record Reduced(Spec forVectors, Spec forOthers) implements Draw {
    @Override
    public List<Instance> candidates(
        ViewPlan plan, ViewedBags bags, int count, long seed, TrainingContext context) {
      return candidates(plan, bags.heldByClass(), bags.classes(), count, seed, context);
    }

    List<Instance> candidates(
        ViewPlan plan,
        List<List<Instances>> byClass,
        int[] classes,
        int count,
        long seed,
        TrainingContext context) {
      return plan.candidates(
          byClass,
          classes,
          plan.reducer(forVectors, forOthers, context),
          count / classes.length,
          seed,
          context);
    }
  }
}
