package org.shapeletmil.reduction.internal;

import com.google.common.collect.ImmutableSet;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * Cluster centres (Suehiro et al. 2020, section 6.4): k-means++ seeding (Arthur and Vassilvitskii
 * 2007), then a few of Lloyd's passes over a sample.
 */
public final class KMeansReducer implements Reducer {
  /** Seeds that are proposed together, so that one scan of the sample serves them all. */
  private static final int PROPOSALS = 16;

  private static final int ROWS_PER_BLOCK = 256;

  private final int sampleSize;
  private final int passes;

  KMeansReducer(int sampleSize, int passes) {
    this.sampleSize = sampleSize;
    this.passes = passes;
  }

  @Override
  public boolean needsEqualVectors() {
    return true;
  }

  @Override
  public List<Instance> reduce(Task task) {
    SplittableRandom random = new SplittableRandom(task.seed());
    List<Instance> sample =
        new InstancePool(task.bags()).sample(Math.max(sampleSize, task.count()), random);
    int dimension = sample.get(0).dimension();
    if (sample.stream().anyMatch(x -> x instanceof Instance.Text || x.dimension() != dimension)) {
      throw new InputException(
          "the reducer kmeans needs vectors of one length; use kmedoids, farthest or random");
    }
    if (sample.size() <= task.count()) {
      return distinct(sample);
    }
    Instances packed = Instances.of(sample);
    List<Instance> centres = seeds(task, sample, packed, random);
    for (int pass = 0; pass < passes; pass++) {
      List<Instance> moved = Means.of(sample, assign(packed, centres, task), centres.size());
      if (moved.equals(centres)) {
        break;
      }
      centres = moved;
    }
    return distinct(centres);
  }

  /**
   * Draws each seed in proportion to its squared distance from the earlier ones. Proposals come in
   * batches from the distances before the batch; accepting each with the ratio of its present
   * distance to that one restores the exact law.
   */
  private static List<Instance> seeds(
      Task task, List<Instance> sample, Instances packed, SplittableRandom random) {
    Set<Instance> seeds = new LinkedHashSet<>();
    float[] gaps = new float[sample.size()];
    Arrays.fill(gaps, Float.MAX_VALUE);
    while (seeds.size() < task.count()) {
      int[] proposed = Roulette.draw(gaps, PROPOSALS, random);
      if (proposed.length == 0) {
        break;
      }
      float[] before = gaps.clone();
      float[] block =
          scanner(Arrays.stream(proposed).mapToObj(sample::get).toList(), task)
              .distances(packed, 0, gaps.length);
      for (int k = 0; k < proposed.length && seeds.size() < task.count(); k++) {
        int i = proposed[k];
        if (random.nextDouble() * before[i] < gaps[i]) {
          seeds.add(sample.get(i));
          lower(gaps, block, k);
          gaps[i] = 0;
        }
      }
    }
    return List.copyOf(seeds);
  }

  private static void lower(float[] gaps, float[] block, int column) {
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = Math.min(gaps[i], block[i * PROPOSALS + column]);
    }
  }

  private static int[] assign(Instances packed, List<Instance> centres, Task task) {
    PatternScanner scanner = scanner(centres, task);
    int[] cluster = new int[packed.size()];
    for (int from = 0; from < cluster.length; from += ROWS_PER_BLOCK) {
      int to = Math.min(cluster.length, from + ROWS_PER_BLOCK);
      float[] block = scanner.distances(packed, from, to);
      for (int i = from; i < to; i++) {
        cluster[i] = smallest(block, (i - from) * centres.size(), centres.size());
      }
    }
    return cluster;
  }

  private static int smallest(float[] block, int row, int length) {
    int best = 0;
    float lowest = block[row];
    for (int c = 1; c < length; c++) {
      if (block[row + c] < lowest) {
        lowest = block[row + c];
        best = c;
      }
    }
    return best;
  }

  private static PatternScanner scanner(List<Instance> centres, Task task) {
    return task.compute().scanner(Measure.SQUARED_EUCLIDEAN, centres);
  }

  private static List<Instance> distinct(List<Instance> instances) {
    return ImmutableSet.copyOf(instances).asList();
  }

  /** Registers {@code kmeans}. */
  public static final class Factory extends CountedReducer {
    /** Called by the service loader. */
    public Factory() {
      super(
          "kmeans",
          "cluster centres, seeded by k-means++",
          new Option("sample", "3000", "instances that are clustered"),
          new Option("passes", "5", "most passes over them"));
    }

    @Override
    Reducer reducer(Options options) {
      return new KMeansReducer(positive(options, "sample"), positive(options, "passes"));
    }
  }
}
