package org.shapeletmil.reduction.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Farthest-first traversal (Gonzalez 1985): each candidate is the least like those before it. */
public final class FarthestReducer implements Reducer {
  private final int sampleSize;

  FarthestReducer(int sampleSize) {
    this.sampleSize = sampleSize;
  }

  @Override
  public List<Instance> reduce(Task task) {
    List<Instance> sample =
        new InstancePool(task.bags())
            .distinct(Math.max(sampleSize, task.count()), new SplittableRandom(task.seed()));
    if (sample.size() <= task.count()) {
      return sample;
    }
    KernelGaps gaps = new KernelGaps(sample, task);
    List<Instance> chosen = new ArrayList<>(sample.subList(0, 1));
    float[] nearest = gaps.from(0);
    while (chosen.size() < task.count()) {
      int farthest = 0;
      for (int i = 1; i < nearest.length; i++) {
        farthest = nearest[i] > nearest[farthest] ? i : farthest;
      }
      if (nearest[farthest] == 0) {
        break;
      }
      chosen.add(sample.get(farthest));
      KernelGaps.lower(nearest, gaps.from(farthest));
    }
    return List.copyOf(chosen);
  }

  /** Registers {@code farthest}. */
  public static final class Factory extends CountedReducer {
    /** Called by the service loader. */
    public Factory() {
      super(
          "farthest",
          "instances far from each other, under any kernel",
          new Option("sample", "1000", "instances to choose from"));
    }

    @Override
    Reducer reducer(Options options) {
      return new FarthestReducer(positive(options, "sample"));
    }
  }
}
