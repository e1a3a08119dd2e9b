package org.shapeletmil.reduction.internal;

import org.junit.jupiter.api.Nested;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.ReducerContract;

class BuiltinReducersTest {
  private abstract static class Named extends ReducerContract {
    private final String name;

    Named(String name) {
      this.name = name;
    }

    @Override
    protected Reducer reducer() {
      return Plugins.load().reducers().create(Spec.of(name));
    }
  }

  @Nested
  class KMeans extends Named {
    KMeans() {
      super("kmeans");
    }
  }

  @Nested
  class Uniform extends Named {
    Uniform() {
      super("random");
    }
  }

  @Nested
  class None extends Named {
    None() {
      super("none");
    }

    @Override
    protected boolean honoursCount() {
      return false;
    }
  }
}
