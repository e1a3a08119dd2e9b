package org.shapeletmil.reduction.internal;

import java.util.List;
import java.util.SplittableRandom;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Options;

/** Distinct instances drawn uniformly. */
public final class RandomReducer implements Reducer {
  RandomReducer() {}

  @Override
  public List<Instance> reduce(Task task) {
    return new InstancePool(task.bags()).distinct(task.count(), new SplittableRandom(task.seed()));
  }

  /** Registers {@code random}. */
  public static final class Factory extends CountedReducer {
    /** Called by the service loader. */
    public Factory() {
      super("random", "instances drawn uniformly");
    }

    @Override
    Reducer reducer(Options options) {
      return new RandomReducer();
    }
  }
}
