package org.shapeletmil.boost.internal.recipe;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewedBags;

/**
 * Directions along which one class's witnesses stand out, as candidates for the linear kernel. A
 * witness may be too rare to be drawn and no outlier either, yet it moves its bag's mean. So the
 * search starts from the difference of the classes' means, and then takes the difference of the
 * means of ever fewer best matches. With one match, that is the DC step of Suehiro et al. 2020 with
 * the maximisers of both sides held fixed. Each direction sees a random part of the bags.
 */
record Contrasts() implements Draw {
  private static final int STEPS = 3;

  /** Each step keeps one in so many of the matches that the last one did. */
  private static final int NARROWING = 8;

  private static final double SEEN = 0.75;
  private static final int INSTANCES_PER_BLOCK = 256;

  @Override
  public List<Instance> candidates(
      ViewPlan plan, ViewedBags bags, int count, long seed, TrainingContext context) {
    Random random = new Random(seed);
    int[] classes = bags.classes();
    double[][] weights = new double[Math.max(classes.length, count / (STEPS + 1))][];
    Arrays.setAll(weights, d -> signedWeights(bags.labels(), classes[d % classes.length], random));
    List<Instance> directions =
        contrast(
            bags.all(),
            weights,
            bag -> Collections.nCopies(weights.length, mean(bag, IntStream.range(0, bag.size()))));
    Set<Instance> all = new LinkedHashSet<>(directions);
    for (int step = 1; step <= STEPS; step++) {
      PatternScanner scanner = context.compute().scanner(Measure.NEGATIVE_DOT, directions);
      int oneIn = IntMath.pow(NARROWING, step);
      directions =
          contrast(bags.all(), weights, bag -> meansOfBest(bag, scanner, weights.length, oneIn));
      all.addAll(directions);
    }
    return List.copyOf(all);
  }

  /** Returns each bag's weight: positive in a class, negative in the others, 0 if not seen. */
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
      List<Integer> seen = side.subList(0, (int) Math.ceil(SEEN * side.size()));
      double total = seen.stream().mapToDouble(row -> labels.weights()[row]).sum();
      seen.forEach(row -> weights[row] = (own ? 1 : -1) * labels.weights()[row] / total);
    }
    return weights;
  }

  /** Sums each direction's vector from each bag, by the bags' weights. */
  private static List<Instance> contrast(
      List<Instances> bags,
      double[][] weights,
      Function<DenseInstances, List<double[]>> vectorsOf) {
    double[][] sums = new double[weights.length][];
    for (int b = 0; b < bags.size(); b++) {
      List<double[]> vectors = vectorsOf.apply((DenseInstances) bags.get(b));
      for (int d = 0; d < sums.length; d++) {
        sums[d] = b == 0 ? new double[vectors.get(d).length] : sums[d];
        Algebra.addScaled(sums[d], weights[d][b], vectors.get(d));
      }
    }
    return Arrays.stream(sums)
        .<Instance>map(sum -> new Instance.Dense(Algebra.toFloats(sum)))
        .toList();
  }

  /** Returns, for each direction, the mean of the instances that lie farthest along it. */
  private static List<double[]> meansOfBest(
      DenseInstances bag, PatternScanner scanner, int directions, int oneIn) {
    int count = IntMath.divide(bag.size(), oneIn, RoundingMode.CEILING);
    float[][] distances = new float[directions][bag.size()];
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      float[] block =
          scanner.distances(bag, from, Math.min(bag.size(), from + INSTANCES_PER_BLOCK));
      for (int at = 0; at < block.length; at++) {
        distances[at % directions][from + at / directions] = block[at];
      }
    }
    List<double[]> means = new ArrayList<>();
    for (float[] own : distances) {
      float[] sorted = own.clone();
      Arrays.sort(sorted);
      means.add(mean(bag, IntStream.range(0, own.length).filter(i -> own[i] <= sorted[count - 1])));
    }
    return means;
  }

  private static double[] mean(DenseInstances bag, IntStream chosen) {
    int[] instances = chosen.toArray();
    double[] mean = new double[bag.dimension()];
    float[] data = bag.data();
    for (int i : instances) {
      float shift = bag.shift()[i];
      double share = bag.scale()[i] / (double) instances.length;
      for (int j = 0, at = i * bag.stride(); j < mean.length; j++, at += bag.step()) {
        mean[j] += share * (data[at] - shift);
      }
    }
    return mean;
  }
}
