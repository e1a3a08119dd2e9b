package org.shapeletmil.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.testkit.LpSolverContract;
import org.shapeletmil.testkit.SocpSolverContract;

/** Runs the contracts on every back end. An unavailable one is skipped with its remedy. */
class BackEndsTest {
  private static <S> S installed(Registry<S> registry, String name) {
    Optional<String> missing = registry.provider(name).whyUnavailable();
    assumeTrue(missing.isEmpty(), () -> name + " is unavailable: " + missing.orElseThrow());
    return registry.create(Spec.of(name));
  }

  private static LinearProgram covering() {
    Random random = new Random(1);
    List<LinearProgram.Row> rows =
        Stream.generate(() -> new LinearProgram.Row(random.doubles(20).toArray(), 1, 9))
            .limit(20)
            .toList();
    return new LinearProgram(
        random.doubles(20).toArray(), new double[20], random.doubles(20, 1, 2).toArray(), rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scip", "jscipopt"})
  void scipStopsWhenNoTimeIsLeft(String name) {
    LpSolver lp = installed(Plugins.load().lpSolvers(), name);
    SocpSolver socp = installed(Plugins.load().socpSolvers(), name);
    var ball =
        new BallProgram(
            new double[] {1, 2},
            List.of(new BallProgram.Group(1, List.of(new double[] {1, 0}, new double[] {0, 1}))));

    assertThat(lp.within(() -> Duration.ofHours(1)).solve(covering()).values())
        .containsExactly(lp.solve(covering()).values());
    assertThat(socp.within(() -> Duration.ofHours(1)).solve(ball).direction())
        .containsExactly(socp.solve(ball).direction());
    assertThatThrownBy(() -> lp.within(() -> Duration.ZERO).solve(covering()))
        .isInstanceOf(SolverException.class);
    assertThatThrownBy(() -> socp.within(() -> Duration.ZERO).solve(ball))
        .isInstanceOf(SolverException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"builtin", "glop"})
  void aWarmStartAtTheOptimumTakesNoIterations(String name) {
    LinearProgram program = covering();
    try (LpSolver.Session session = installed(Plugins.load().lpSolvers(), name).session()) {
      assertThat(session.solve(program).iterations().orElseThrow()).isPositive();
      assertThat(session.solve(program).iterations()).hasValue(0);
    }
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
