package org.shapeletmil.reduction.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.ReducerProvider;
import org.shapeletmil.api.plugin.Options;

/** Keeps every distinct instance. */
public final class NoReducer implements Reducer {
  NoReducer() {}

  @Override
  public List<Instance> reduce(Task task) {
    Set<Instance> distinct = new LinkedHashSet<>();
    for (Instances bag : task.bags()) {
      for (int i = 0; i < bag.size(); i++) {
        distinct.add(bag.get(i));
      }
    }
    return List.copyOf(distinct);
  }

  @Override
  public long mostCandidates(int count, long instances) {
    return instances;
  }

  /** Registers {@code none}. */
  public static final class Factory implements ReducerProvider {
    @Override
    public String name() {
      return "none";
    }

    @Override
    public String description() {
      return "every distinct instance is a candidate";
    }

    @Override
    public Reducer create(Options options) {
      return new NoReducer();
    }
  }
}
