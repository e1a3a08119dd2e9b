package org.shapeletmil.boost.internal.committee;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.fit.Anchor;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The responses of some rows, held in memory.
 *
 * @param rows the rows of the training set
 * @param values by row and then by feature
 * @param run knows their labels and folds
 */
record Held(int[] rows, List<float[]> values, Run run) {
  static final int MOST_ROWS = 2000;

  /**
   * Matches a sample of the rows with the features. After an interruption the user is waiting, so
   * the fit makes do with as few rows as a member has. Under a time limit, the sample grows from
   * there for as long as there is time.
   */
  static Held draw(TrainingSet trainingSet, List<Feature> features, Plan plan, Run run) {
    TrainingContext context = run.context();
    boolean hurried =
        context.options().timeLimit().isPresent() || context.interruption().isPresent();
    Map<Integer, float[]> known = new TreeMap<>();
    int count = hurried ? Math.min(MOST_ROWS, plan.member().rows()) : MOST_ROWS;
    while (true) {
      int[] rows =
          Arrays.stream(run.sample(run.strata(), count, "refit", 0))
              .filter(row -> !known.containsKey(row))
              .toArray();
      List<float[]> values = of(rows, trainingSet, features, plan, run).values();
      IntStream.range(0, rows.length).forEach(k -> known.put(rows[k], values.get(k)));
      if (count == MOST_ROWS || context.interruption().isPresent()) {
        return new Held(Ints.toArray(known.keySet()), List.copyOf(known.values()), run);
      }
      count = Math.min(MOST_ROWS, count + 1 + count / 4);
    }
  }

  static Held of(int[] rows, TrainingSet trainingSet, List<Feature> features, Plan plan, Run run) {
    List<Transform> jobs =
        Lists.partition(Ints.asList(rows), trainingSet.rowsPerJob(plan.portableRows())).stream()
            .map(part -> Transform.of(Ints.toArray(part), features, run))
            .toList();
    return new Held(rows, trainingSet.run(jobs).stream().flatMap(List::stream).toList(), run);
  }

  int size() {
    return rows.length;
  }

  LabelTable labels() {
    return run.strata().subset(rows);
  }

  int[] inside(int fold) {
    return IntStream.range(0, size()).filter(k -> run.folds().of(rows[k]) == fold).toArray();
  }

  int[] outside(int fold) {
    return IntStream.range(0, size()).filter(k -> run.folds().of(rows[k]) != fold).toArray();
  }

  /** Returns some of the rows, in the given order. */
  Held subset(int[] positions) {
    return new Held(
        Arrays.stream(positions).map(k -> rows[k]).toArray(),
        Arrays.stream(positions).mapToObj(values::get).toList(),
        run);
  }

  Held sample(int count) {
    return size() <= count ? this : subset(run.sample(labels(), count, "tuning", count));
  }

  /** Returns, for the shapelet of any of its features, each row's response. */
  Function<Shapelet, double[]> responsesTo(List<Feature> features) {
    IdentityHashMap<Shapelet, Integer> positions = new IdentityHashMap<>();
    IntStream.range(0, features.size()).forEach(j -> positions.put(features.get(j).shapelet(), j));
    return shapelet -> {
      int column = requireNonNull(positions.get(shapelet));
      return values.stream().mapToDouble(row -> row[column]).toArray();
    };
  }

  /** Returns what brings each response to mean 0 and variance 1 on these rows. */
  Standardiser scaler() {
    return Standardiser.fit(values, labels().weights());
  }

  /**
   * Returns one that gives them some variances, and more to those that vary little within strata.
   */
  Standardiser separating(double[] variances) {
    Standardiser plain = scaler();
    LabelTable labels = labels();
    double[] separation = plain.separation(values, labels.weights(), labels.byClass(labels.rows()));
    return plain.weighted(MathArrays.ebeMultiply(variances, separation));
  }

  /** Prepares exact fits to these rows, with a scaler that centres them. */
  Anchor anchor(Standardiser scaler) {
    return new Anchor(values, labels().outputs(), scaler, run.context());
  }

  /** Scores a fold's rows by a fit to the others, if there are both, and any responses to fit. */
  double[][] scoreFold(
      int fold, Function<Held, Standardiser> scalers, BiFunction<Held, Anchor, Linear> fit) {
    Held seen = subset(outside(fold));
    if (seen.size() == 0 || seen.size() == size()) {
      return HeldOut.NO_SCORES;
    }
    Standardiser scaler = scalers.apply(seen);
    return scaler.columns().length == 0
        ? HeldOut.NO_SCORES
        : subset(inside(fold)).values().stream()
            .map(scaler::pick)
            .map(fit.apply(seen, seen.anchor(scaler))::scores)
            .toArray(double[][]::new);
  }
}
