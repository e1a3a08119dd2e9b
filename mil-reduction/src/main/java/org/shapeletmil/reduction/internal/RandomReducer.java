package org.shapeletmil.reduction.internal;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Options;

/** Distinct instances drawn uniformly. */
public final class RandomReducer implements Reducer {
  /** Bounds the search for distinct instances where nearly all are equal. */
  private static final long DRAWS_PER_CANDIDATE = 64;

  RandomReducer() {}

  @Override
  public List<Instance> reduce(Task task) {
    Iterator<Instance> draws =
        new InstancePool(task.bags()).shuffled(new SplittableRandom(task.seed()));
    Set<Instance> chosen = new LinkedHashSet<>();
    long budget = DRAWS_PER_CANDIDATE * task.count();
    while (chosen.size() < task.count() && draws.hasNext() && budget-- > 0) {
      chosen.add(draws.next());
    }
    return List.copyOf(chosen);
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
