package org.shapeletmil.reduction.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * The most central instance of each cluster of a sample: seeding as in k-means++, then passes that
 * assign instances to medoids and move each medoid within its cluster.
 */
public final class KMedoidsReducer implements Reducer {
  /** The gaps between all sampled instances are kept; this many take 256 MB. */
  private static final int LARGEST_SAMPLE = 8192;

  private final int sampleSize;
  private final int passes;

  KMedoidsReducer(int sampleSize, int passes) {
    checkArgument(sampleSize <= LARGEST_SAMPLE, "sample must be at most %s", LARGEST_SAMPLE);
    this.sampleSize = sampleSize;
    this.passes = passes;
  }

  @Override
  public List<Instance> reduce(Task task) {
    SplittableRandom random = new SplittableRandom(task.seed());
    List<Instance> sample =
        new InstancePool(task.bags()).distinct(Math.max(sampleSize, task.count()), random);
    if (sample.size() <= task.count()) {
      return sample;
    }
    float[][] gaps = new float[sample.size()][];
    Arrays.setAll(gaps, new KernelGaps(sample, task)::from);
    int[] medoids = seeds(gaps, task.count(), random);
    for (int pass = 0; pass < passes; pass++) {
      int[] moved = move(gaps, medoids);
      if (Arrays.equals(moved, medoids)) {
        break;
      }
      medoids = moved;
    }
    return Arrays.stream(medoids).distinct().mapToObj(sample::get).toList();
  }

  private static int[] seeds(float[][] gaps, int count, SplittableRandom random) {
    List<Integer> seeds = new ArrayList<>(List.of(0));
    float[] nearest = gaps[0].clone();
    while (seeds.size() < count) {
      int[] drawn = Roulette.draw(nearest, 1, random);
      if (drawn.length == 0) {
        break;
      }
      seeds.add(drawn[0]);
      KernelGaps.lower(nearest, gaps[drawn[0]]);
    }
    return Ints.toArray(seeds);
  }

  private static int[] move(float[][] gaps, int[] medoids) {
    int[] cluster = new int[gaps.length];
    for (int c = 1; c < medoids.length; c++) {
      for (int i = 0; i < cluster.length; i++) {
        cluster[i] = gaps[medoids[c]][i] < gaps[medoids[cluster[i]]][i] ? c : cluster[i];
      }
    }
    int[] moved = medoids.clone();
    double[] lowest = new double[medoids.length];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    for (int i = 0; i < cluster.length; i++) {
      double cost = 0;
      for (int j = 0; j < cluster.length; j++) {
        if (cluster[j] == cluster[i]) {
          cost += gaps[i][j];
        }
      }
      if (cost < lowest[cluster[i]]) {
        lowest[cluster[i]] = cost;
        moved[cluster[i]] = i;
      }
    }
    return moved;
  }

  /** Registers {@code kmedoids}. */
  public static final class Factory extends CountedReducer {
    /** Called by the service loader. */
    public Factory() {
      super(
          "kmedoids",
          "the central instance of each cluster, under any kernel",
          new Option("sample", "500", "instances that are clustered"),
          new Option("passes", "5", "most passes over them"));
    }

    @Override
    Reducer reducer(Options options) {
      return new KMedoidsReducer(positive(options, "sample"), positive(options, "passes"));
    }
  }
}
