package org.shapeletmil.reduction.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.ReducerProvider;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** A reducer provider whose option {@code count} overrides the number that the preset asks for. */
abstract class CountedReducer implements ReducerProvider {
  private static final Option COUNT =
      new Option("count", "0", "candidates for each class and view; 0 lets the preset choose");

  private final String name;
  private final String description;
  private final List<Option> options;

  CountedReducer(String name, String description, Option... own) {
    this.name = name;
    this.description = description;
    options = Lists.asList(COUNT, own);
  }

  /** Creates the reducer, which takes its number of candidates from the task. */
  abstract Reducer reducer(Options options);

  static int positive(Options options, String key) {
    int value = options.integer(key);
    checkArgument(value > 0, "%s must be positive", key);
    return value;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Option> options() {
    return options;
  }

  @Override
  public final Reducer create(Options options) {
    int count = options.integer("count");
    checkArgument(count >= 0, "count must not be negative");
    return new Counted(reducer(options), count);
  }

  private record Counted(Reducer reducer, int count) implements Reducer {
    @Override
    public List<Instance> reduce(Task task) {
      int wanted = count > 0 ? count : Math.max(1, task.count());
      return reducer.reduce(
          new Task(
              task.bags(), wanted, task.kernel(), task.compute(), task.seed(), task.otherBags()));
    }

    @Override
    public long mostCandidates(int wanted, long instances) {
      return Math.min(count > 0 ? count : wanted, instances);
    }

    @Override
    public boolean needsEqualVectors() {
      return reducer.needsEqualVectors();
    }
  }
}
