package org.shapeletmil.boost.internal.weak;

import org.junit.jupiter.api.Nested;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.WeakLearnerContract;

/** Runs the contract on every weak learner. */
class WeakLearnersTest {
  private abstract static class Named extends WeakLearnerContract {
    private final String spec;
    private final Domain domain;

    Named(String spec, Domain domain) {
      this.spec = spec;
      this.domain = domain;
    }

    @Override
    protected WeakLearner learner() {
      return Plugins.load().weakLearners().create(Spec.parse(spec));
    }

    @Override
    protected Domain domain() {
      return domain;
    }
  }

  @Nested
  class Rough extends Named {
    Rough() {
      super("rough", Domain.OTHER);
    }
  }

  @Nested
  class Sparse extends Named {
    Sparse() {
      super("sparse:tolerance=1e-8", Domain.ONE_NORM);
    }
  }

  @Nested
  class Dense extends Named {
    Dense() {
      super("dense:tolerance=1e-7,cutoff=1e-12", Domain.KERNEL_NORM);
    }
  }

  @Nested
  class Orf extends Named {
    Orf() {
      super("orf", Domain.OTHER);
    }
  }
}
