package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.committee.Feature.Understudy;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.recipe.Run;

/** Adds a crew's linear shapelets up to one an output; see {@link Crew.Harvest#STACKED}. */
final class Stack {
  private static final double PENALTY = 1;

  private Stack() {}

  /**
   * Returns the features. After an interruption there are some only if every member has finished.
   *
   * @param variance what they count for together
   */
  static List<Feature> of(Committee crew, int[] targets, double variance) {
    if (crew.results().stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    String family = crew.members().get(0).sources().get(0).family();
    BitSet allFolds = new BitSet();
    allFolds.set(0, Run.FOLDS);
    List<List<ClassScorer>> byFold =
        IntStream.range(0, Run.FOLDS).mapToObj(crew::scorersBlindTo).toList();
    List<ClassScorer> unfolded = crew.scorersBlindTo(Run.FOLDS);
    List<ClassScorer> all = unfolded.isEmpty() ? crew.scorers() : unfolded;
    Optional<Shapelet> any = all.stream().flatMap(run -> run.shapelets().stream()).findFirst();
    List<Feature> features = new ArrayList<>();
    for (int target : any.isPresent() ? targets : new int[0]) {
      Understudy whole = average(all, target, any.get());
      List<Understudy> understudies =
          byFold.stream()
              .map(blind -> average(blind, target, any.get()))
              .map(part -> new Understudy(part.shapelet(), part.offset() - whole.offset()))
              .toList();
      features.add(
          new Feature(whole.shapelet(), family, variance / targets.length, allFolds, understudies));
    }
    return features;
  }

  /**
   * Selected features fit the training rows better than new ones, and stacked features do not, so
   * one regression trusts those too little. This takes half of the score from them alone, in place.
   */
  static Fit hedged(Fit joint, List<Feature> features, Held held) {
    double[] stacked = features.stream().mapToDouble(one -> one.isStacked() ? 1 : 0).toArray();
    if (!Doubles.contains(stacked, 1)) {
      return joint;
    }
    Held judged = joint.heldOut().among();
    HeldOut heldOut = HeldOut.byRidge(judged, judged.scaler(), fold -> stacked, PENALTY);
    if (Arrays.equals(heldOut.positions(), joint.heldOut().positions())) {
      Standardiser scaler = held.scaler().weighted(stacked);
      int[] columns =
          Arrays.stream(scaler.columns())
              .map(j -> joint.shapelets().lastIndexOf(features.get(j).shapelet()))
              .toArray();
      joint.sum().averageWith(scaler.undo(held.anchor(scaler).fit(PENALTY)), columns);
      double[][] scores = joint.heldOut().scores();
      Arrays.setAll(
          scores, i -> MathArrays.scale(0.5, MathArrays.ebeAdd(scores[i], heldOut.scores()[i])));
      held.run().set("share of " + features.get(Doubles.indexOf(stacked, 1)).source(), 0.5);
    }
    return joint;
  }

  /** Returns the mean of a class's scorers, as one shapelet like another and a bias. */
  private static Understudy average(List<ClassScorer> scorers, int target, Shapelet like) {
    List<ClassScorer> runs = scorers.stream().filter(run -> run.target() == target).toList();
    double[] pattern = new double[like.leadingPattern().dimension()];
    double bias = 0;
    for (ClassScorer run : runs) {
      bias += run.bias() / runs.size();
      for (int j = 0; j < run.weights().length; j++) {
        Shapelet shapelet = run.shapelets().get(j);
        Algebra.addScaled(
            pattern,
            run.weights()[j] * shapelet.coefficients().get(0) / runs.size(),
            shapelet.leadingPattern().toArray());
      }
    }
    return new Understudy(
        new Shapelet(
            like.view(),
            like.kernel(),
            List.of(compact(pattern)),
            ImmutableDoubleArray.of(1),
            like.pooling()),
        bias);
  }

  /** Few or short samples leave most coordinates unseen. */
  private static Instance compact(double[] pattern) {
    int[] used = IntStream.range(0, pattern.length).filter(j -> pattern[j] != 0).toArray();
    return 2 * used.length < pattern.length
        ? new Instance.Sparse(
            pattern.length,
            used,
            Algebra.toFloats(Arrays.stream(used).mapToDouble(j -> pattern[j]).toArray()))
        : new Instance.Dense(Algebra.toFloats(pattern));
  }
}
