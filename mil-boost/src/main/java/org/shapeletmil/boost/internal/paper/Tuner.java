package org.shapeletmil.boost.internal.paper;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.boost.LpBoost;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.checkpoint.Codec;
import org.shapeletmil.boost.internal.lpboost.BinaryProblem;
import org.shapeletmil.boost.internal.lpboost.Hypothesis;
import org.shapeletmil.boost.internal.lpboost.OneHotSearch;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/** Chooses gamma and nu by cross-validating the rough weak learner. */
final class Tuner {
  /** Tuning looks at about this many bags, so that its cost does not grow with the data. */
  private static final int MAX_BAGS = 300;

  private static final int ROUNDS = 40;
  private static final int COLUMNS_PER_ROUND = 6;

  private final List<GridTable> sets;
  private final LabelTable labels;
  private final IntToDoubleFunction sampleWeights;
  private final Protocol protocol;
  private final TrainingContext context;
  private final Checkpoint checkpoint;
  private final boolean signed;
  private final List<int[]> training = new ArrayList<>();
  private final List<int[]> heldOut = new ArrayList<>();
  private final int[] truth;

  /**
   * A point of the grid and how it did.
   *
   * @param accuracy the held-out accuracy, by sample weight
   * @param margin the mean held-out margin, clipped to the training margin; it breaks ties
   * @param calibration fitted to the held-out scores, which are scaled to margin 1
   */
  record Choice(double gamma, double nu, double accuracy, double margin, Calibration calibration) {}

  /** The best point tried, and whether the whole grid was. */
  record Outcome(Choice best, boolean complete) {}

  Tuner(
      List<GridTable> sets,
      LabelTable labels,
      IntToDoubleFunction sampleWeights,
      Protocol protocol,
      TrainingContext context,
      Checkpoint checkpoint) {
    this.sets = sets;
    this.labels = labels;
    this.sampleWeights = sampleWeights;
    this.protocol = protocol;
    this.context = context;
    this.checkpoint = checkpoint;
    signed = Choices.of(context.options()).signed();
    long seed = context.options().seed();
    int[] rows = labels.sample(MAX_BAGS, /* fewest= */ 6, Seeds.random(seed, "tuning sample", 0));
    // With nothing to choose, the folds serve only to calibrate.
    int repeats = protocol.gammas().size() * protocol.nus().size() == 1 ? 1 : protocol.repeats();
    for (int repeat = 0; repeat < repeats; repeat++) {
      Folds folds =
          Folds.stratified(
              labels, rows, protocol.folds(), Seeds.random(seed, "tuning folds", repeat));
      for (int fold = 0; fold < protocol.folds(); fold++) {
        training.add(folds.outside(fold));
        heldOut.add(folds.inside(fold));
      }
    }
    truth = heldOut.stream().flatMapToInt(Arrays::stream).toArray();
  }

  /** Searches the grid, or as much of it as there is time for; at least one point. */
  Outcome choose(BooleanSupplier outOfTime) {
    List<Choice> tried = new ArrayList<>();
    int total = protocol.gammas().size() * protocol.nus().size();
    for (int g : Protocol.middleFirst(protocol.gammas())) {
      double gamma = protocol.gammas().get(g);
      Supplier<OneHotSearch> search =
          Suppliers.memoize(
              () ->
                  new OneHotSearch(
                      context
                          .workers()
                          .map(
                              sets.size(),
                              v ->
                                  sets.get(v)
                                      .distances()
                                      .responses(sets.get(v).kernelAt(gamma), context)),
                      signed,
                      false));
      for (int n : Protocol.middleFirst(protocol.nus())) {
        double nu = protocol.nus().get(n);
        if (tried.isEmpty() || !outOfTime.getAsBoolean()) {
          double[] result =
              checkpoint.step(
                  "tuning/" + g + "/" + n,
                  Codec.DOUBLES,
                  context,
                  () -> validate(search.get(), nu));
          tried.add(new Choice(gamma, nu, result[0], result[1], new Calibration(result[2])));
          context.progress("tuning", tried.size(), total);
        }
      }
    }
    if (tried.size() < total) {
      TrainingRun.cutShort(
          context, "tuning was cut short, so gamma and nu come from a part of the grid");
    }
    return new Outcome(
        Collections.max(
            tried,
            Comparator.comparingDouble(Choice::accuracy).thenComparingDouble(Choice::margin)),
        tried.size() == total);
  }

  /** Returns the accuracy, the margin and the calibration's slope. */
  private double[] validate(OneHotSearch search, double nu) {
    double[][] scores =
        context.workers().map(training.size(), split -> heldOutScores(search, nu, split)).stream()
            .flatMap(List::stream)
            .toArray(double[][]::new);
    double right = 0;
    double margin = 0;
    for (int k = 0; k < truth.length; k++) {
      int actual = labels.classOf()[truth[k]];
      double[] others = scores[k].clone();
      others[actual] = Double.NEGATIVE_INFINITY;
      double lead = (scores[k][actual] - Doubles.max(others)) / 2;
      right += lead > 0 ? labels.weights()[truth[k]] : 0;
      margin += labels.weights()[truth[k]] * Doubles.constrainToRange(lead, -1, 1);
    }
    double[] weights = Arrays.stream(truth).mapToDouble(sampleWeights).toArray();
    return new double[] {
      right, margin, Calibration.fit(scores, labels.subset(truth).classOf(), weights, 1).slope()
    };
  }

  private List<double[]> heldOutScores(OneHotSearch search, double nu, int split) {
    List<LpBoost.Result<Hypothesis>> sums = new ArrayList<>();
    for (int target : labels.targets()) {
      sums.add(
          new BinaryProblem(labels, training.get(split), target, nu, signed)
              .boosting(context)
              .withLimits(
                  Math.min(ROUNDS, context.options().maxRounds().orElse(ROUNDS)), Integer.MAX_VALUE)
              .withStop(round -> context.interruption())
              .run(search.best(COLUMNS_PER_ROUND), Hypothesis::outputs));
    }
    return Arrays.stream(heldOut.get(split))
        .mapToObj(
            bag ->
                sums.stream()
                    .mapToDouble(
                        sum ->
                            BinaryProblem.unitScale(sum)
                                * sum.score(one -> one.factor() * one.responses()[bag]))
                    .toArray())
        .map(scores -> scores.length == 1 ? new double[] {-scores[0], scores[0]} : scores)
        .toList();
  }
}
