package org.shapeletmil.solvers;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.testkit.LpSolverContract;
import org.shapeletmil.testkit.SocpSolverContract;

/** Runs the contracts on every back end. An unavailable one is skipped with its remedy. */
class BackEndsTest {
  private static <S> S installed(Registry<S> registry, String name) {
    Optional<String> missing = registry.provider(name).whyUnavailable();
    assumeTrue(missing.isEmpty(), () -> name + " is unavailable: " + missing.orElseThrow());
    return registry.create(Spec.of(name));
  }

  private abstract static class Lp extends LpSolverContract {
    private final String name;

    Lp(String name) {
      this.name = name;
    }

    @Override
    protected LpSolver solver() {
      return installed(Plugins.load().lpSolvers(), name);
    }
  }

  private abstract static class Socp extends SocpSolverContract {
    private final String name;
    private final double tolerance;

    Socp(String name, double tolerance) {
      this.name = name;
      this.tolerance = tolerance;
    }

    @Override
    protected SocpSolver solver() {
      return installed(Plugins.load().socpSolvers(), name);
    }

    @Override
    protected double tolerance() {
      return tolerance;
    }
  }

  @Nested
  class BuiltinLp extends Lp {
    BuiltinLp() {
      super("builtin");
    }
  }

  @Nested
  class Glop extends Lp {
    Glop() {
      super("glop");
    }
  }

  @Nested
  class ScipLp extends Lp {
    ScipLp() {
      super("scip");
    }
  }

  @Nested
  class JscipoptLp extends Lp {
    JscipoptLp() {
      super("jscipopt");
    }
  }

  @Nested
  class CommonsMath extends Lp {
    CommonsMath() {
      super("commons-math");
    }
  }

  @Nested
  class BuiltinSocp extends Socp {
    BuiltinSocp() {
      super("builtin", 1e-6);
    }
  }

  @Nested
  class ScipSocp extends Socp {
    ScipSocp() {
      super("scip", 1e-5);
    }
  }

  @Nested
  class JscipoptSocp extends Socp {
    JscipoptSocp() {
      super("jscipopt", 1e-5);
    }
  }
}
