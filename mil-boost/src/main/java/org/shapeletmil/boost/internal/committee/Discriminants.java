package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.List;
import java.util.Random;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Directions along which the mean instances of a class stand out, as candidates for the linear
 * kernel with mean pooling. Each is a ridge regression; several for one class leave out different
 * parts of the bags.
 */
final class Discriminants {
  /** In units of the means' total variance, so that it suits any number of words. */
  static final double PENALTY = 1;

  private Discriminants() {}

  /** Returns about {@code count} directions through sparse bags. */
  static List<Instance> draw(
      ViewedBags bags, int[] classes, int count, Random random, TrainingContext context) {
    LabelTable labels = bags.labels();
    SparseMeans means = new SparseMeans(bags.all());
    int[] targets = labels.classes().size() == 2 ? labels.targets() : classes;
    int parts = Math.max(1, count / classes.length);
    Folds folds = Folds.stratified(labels, labels.rows(), Math.max(2, parts), random);
    return context
        .workers()
        .map(
            parts * targets.length,
            d ->
                means.direction(
                    labels,
                    parts == 1 ? labels.rows() : folds.outside(d % parts),
                    targets[d / parts],
                    PENALTY,
                    () -> context.interruption().isPresent()))
        .stream()
        .<Instance>map(direction -> new Instance.Dense(Floats.toArray(Doubles.asList(direction))))
        .distinct()
        .toList();
  }
}
