package org.shapeletmil.boost.internal.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Blocks;
import org.shapeletmil.boost.internal.fit.LeastSquares;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.SparseBlock;
import org.shapeletmil.boost.internal.fit.Targets;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewedBags;

/**
 * Directions along which the mean instances of a class stand out, in sparse bags, for the linear
 * kernel with mean pooling. Each is a ridge regression; several for one class leave out different
 * parts of the bags.
 */
record Discriminants() implements Draw {
  /** In units of the means' total variance, so that it suits any number of words. */
  static final double FOR_CLASSES = 1;

  /** A number asks for a closer fit than a side of a boundary does. */
  private static final double FOR_TARGETS = 0.1;

  /** Below this share of their squares, the variance of the rows is rounding. */
  private static final double ROUNDING = 1e-6;

  @Override
  public List<Instance> candidates(
      ViewPlan plan, ViewedBags bags, int count, long seed, TrainingContext context) {
    LabelTable labels = bags.labels();
    SparseBlock means = SparseBlock.ofMeans(bags.all());
    Targets targets = labels.outputs(labels.learned(bags.classes()));
    int parts = Math.max(1, count / bags.classes().length);
    Folds folds = Folds.stratified(labels, labels.rows(), Math.max(2, parts), new Random(seed));
    BooleanSupplier interrupted = () -> context.interruption().isPresent();
    double penalty = labels.outcomes().isPresent() ? FOR_TARGETS : FOR_CLASSES;
    IntFunction<Linear> without =
        part -> {
          int[] seen = parts == 1 ? labels.rows() : folds.outside(part);
          return fit(means.subset(seen), targets.subset(seen), penalty, interrupted, context);
        };
    return context.workers().map(parts, without).stream()
        .flatMap(fit -> Arrays.stream(fit.weights()))
        .<Instance>map(direction -> new Instance.Dense(Algebra.toFloats(direction)))
        .distinct()
        .toList();
  }

  static Linear fit(
      SparseBlock rows,
      Targets targets,
      double penalty,
      BooleanSupplier interrupted,
      TrainingContext context) {
    LeastSquares squares =
        new LeastSquares(Blocks.of(List.of(rows), context), rows.width(), targets, interrupted);
    double total = 0;
    double spread = 0;
    for (int row = 0; row < rows.values().size(); row++) {
      total += targets.weights()[row];
      for (float value : rows.values().get(row)) {
        spread += targets.weights()[row] * value * value;
      }
    }
    double scatter = spread - total * Algebra.dot(squares.means(), squares.means());
    return scatter > ROUNDING * spread
        ? squares.fit(penalty * scatter / rows.values().size())
        : squares.constant();
  }
}
