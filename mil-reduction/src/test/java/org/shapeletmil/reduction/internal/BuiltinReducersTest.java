package org.shapeletmil.reduction.internal;

import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ReducerContract;

@ParameterizedClass
@ValueSource(strings = {"kmeans", "kmedoids", "farthest", "random", "matches", "none"})
class BuiltinReducersTest extends ReducerContract {
  @Parameter String name;

  @Override
  protected Reducer reducer() {
    return Plugins.load().reducers().create(Spec.of(name));
  }

  @Override
  protected boolean honoursCount() {
    return !name.equals("none");
  }
}
