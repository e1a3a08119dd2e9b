package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.ridge.Algebra;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewProposer;

/**
 * The members that weigh counts of gapped words. Thousands of weak counts need far more rows than a
 * motif does, so these members are few and large.
 */
final class WordCommittee {
  private static final Spec LINEAR = Spec.of("linear");

  /** Each class takes a weight for every word, so more classes would make the model too large. */
  private static final int MOST_CLASSES = 100;

  private WordCommittee() {}

  /** Returns the members for a view of words. */
  static List<Member> members(
      ViewDefinition view,
      Plan plan,
      LabelTable labels,
      Folds folds,
      Dataset pilot,
      TrainingContext context) {
    if (labels.classes().size() > MOST_CLASSES) {
      return List.of();
    }
    double bytesPerRow =
        new Footprint(pilot, context).bytesPerPosition(view)
            * Arrays.stream(labels.sizes()).average().orElseThrow();
    CandidateSource source =
        new CandidateSource(
            new ViewPlan(view, LINEAR),
            CandidateSource.Draw.DISCRIMINANTS,
            Pooling.MEAN,
            1,
            ViewProposer.WORDS);
    return Bagging.members(
        plan.forWords(labels, bytesPerRow),
        labels,
        folds,
        Collections.nCopies(plan.folds(), List.of(new SourcePool(List.of(source), 1, 1))),
        Seeds.of(context.options().seed(), ViewProposer.WORDS, 0));
  }

  /** Returns what the largest of the members holds. */
  static double bytes(List<Member> members, Dataset pilot, TrainingContext context) {
    if (members.isEmpty()) {
      return 0;
    }
    Member first = members.get(0);
    double letters =
        members.stream()
            .mapToLong(member -> Arrays.stream(member.labels().sizes()).asLongStream().sum())
            .max()
            .orElseThrow();
    ViewDefinition view = first.sources().get(0).plan().view();
    int words = view.open(context.plugins()).instances(pilot.sample(0)).get(0).dimension();
    return Math.min(
        letters * new Footprint(pilot, context).bytesPerPosition(view),
        (double) first.plan().rows() * words * (Integer.BYTES + Float.BYTES));
  }

  /**
   * Returns the members' average. It is linear in their patterns, so those of each output are added
   * up to one.
   *
   * @param responses of the rows to hold out
   */
  static Fit fit(Committee committee, Features features, FoldedResponses responses, Plan plan) {
    Fit average = AverageFit.of(committee, features, responses, plan);
    WeightedSum sum = average.sum();
    int[] targets = responses.matrix().labels().targets();
    Shapelet first = average.shapelets().get(0);
    List<Shapelet> merged = new ArrayList<>();
    double[][] weights = new double[targets.length][targets.length];
    double[] baselines = new double[targets.length];
    for (int output = 0; output < targets.length; output++) {
      double[] pattern = new double[first.leadingPattern().dimension()];
      for (int s = 0; s < sum.shapelets(); s++) {
        Shapelet shapelet = average.shapelets().get(s);
        double weight = sum.weights().get(targets[output]).get(s);
        if (weight != 0) {
          Algebra.addScaled(
              pattern,
              weight * shapelet.coefficients().get(0),
              shapelet.leadingPattern().toArray());
          baselines[output] += weight * sum.baselines().get(s);
        }
      }
      weights[output][output] = 1;
      merged.add(
          new Shapelet(
              first.view(),
              first.kernel(),
              List.of(compact(pattern)),
              ImmutableDoubleArray.of(1),
              Pooling.MEAN));
    }
    double[] biases = Arrays.stream(targets).mapToDouble(sum::bias).toArray();
    return new Fit(merged, WeightedSum.of(biases, weights, baselines), average.heldOut(), Map.of());
  }

  /** Few or short strings leave most words unseen. */
  private static Instance compact(double[] pattern) {
    int[] used = IntStream.range(0, pattern.length).filter(j -> pattern[j] != 0).toArray();
    return 2 * used.length < pattern.length
        ? new Instance.Sparse(
            pattern.length,
            used,
            Floats.toArray(Arrays.stream(used).mapToObj(j -> pattern[j]).toList()))
        : new Instance.Dense(Floats.toArray(Doubles.asList(pattern)));
  }
}
