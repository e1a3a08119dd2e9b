package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.ridge.Algebra;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Directions along which one class's witnesses stand out, as candidates for the linear kernel. A
 * witness may be too rare to be drawn and no outlier either, yet it moves its bag's mean. So the
 * search starts from the difference of the classes' means, and then takes the difference of their
 * best matches: the DC step of Suehiro et al. 2020, with the maximisers of both sides held fixed.
 * Each direction sees a random half of the bags.
 */
final class Contrasts {
  private static final int STEPS = 2;

  private final ViewedBags bags;

  /**
   * By direction, then by bag: positive in its class, negative in the others, 0 if the bag is not
   * seen.
   */
  private final double[][] weights;

  private Contrasts(ViewedBags bags, int[] classes, int directions, Random random) {
    this.bags = bags;
    weights = new double[directions][];
    Arrays.setAll(weights, d -> signedWeights(bags.labels(), classes[d % classes.length], random));
  }

  /** Returns about {@code count} directions through dense bags. */
  static List<Instance> draw(
      ViewedBags bags, int[] classes, int count, Random random, TrainingContext context) {
    Contrasts search =
        new Contrasts(bags, classes, Math.max(classes.length, count / (STEPS + 1)), random);
    List<Instance> directions =
        search.contrast(bag -> Collections.nCopies(search.weights.length, mean(bag)));
    Set<Instance> all = new LinkedHashSet<>(directions);
    for (int step = 0; step < STEPS; step++) {
      PatternScanner scanner = context.compute().scanner(Measure.NEGATIVE_DOT, directions);
      directions =
          search.contrast(
              bag ->
                  Arrays.stream(scanner.matches(bag).instances())
                      .mapToObj(i -> bag.get(i).toArray())
                      .toList());
      all.addAll(directions);
    }
    return List.copyOf(all);
  }

  private static double[] signedWeights(LabelTable labels, int target, Random random) {
    double[] weights = new double[labels.classOf().length];
    for (boolean own : new boolean[] {true, false}) {
      List<Integer> side =
          new ArrayList<>(
              Arrays.stream(labels.rows())
                  .filter(row -> (labels.classOf()[row] == target) == own)
                  .boxed()
                  .toList());
      Collections.shuffle(side, random);
      int half = (side.size() + 1) / 2;
      side.subList(0, half).forEach(row -> weights[row] = (own ? 1.0 : -1.0) / half);
    }
    return weights;
  }

  /** Sums each direction's vector from each bag, by the bags' weights. */
  private List<Instance> contrast(Function<Instances, List<double[]>> vectorsOf) {
    double[][] sums = new double[weights.length][];
    for (int b = 0; b < bags.all().size(); b++) {
      List<double[]> vectors = vectorsOf.apply(bags.all().get(b));
      for (int d = 0; d < sums.length; d++) {
        sums[d] = b == 0 ? new double[vectors.get(d).length] : sums[d];
        Algebra.addScaled(sums[d], weights[d][b], vectors.get(d));
      }
    }
    return Arrays.stream(sums)
        .<Instance>map(sum -> new Instance.Dense(Floats.toArray(Doubles.asList(sum))))
        .toList();
  }

  private static double[] mean(Instances bag) {
    double[] mean = bag.get(0).toArray();
    Arrays.fill(mean, 0);
    for (int i = 0; i < bag.size(); i++) {
      Algebra.addScaled(mean, 1.0 / bag.size(), bag.get(i).toArray());
    }
    return mean;
  }
}
