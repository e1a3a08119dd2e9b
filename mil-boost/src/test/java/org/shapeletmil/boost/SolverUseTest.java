package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.timeseries.Synthetic;

/** What a run tells its solver, and what it records of it. */
class SolverUseTest {
  private static final Dataset DATA = Synthetic.motif(16, 32, 1);
  private static final LpSolver BUILTIN = Plugins.load().lpSolvers().create(Spec.of("builtin"));

  private static Mil.Builder with(LpSolver solver, String preset) {
    return Toys.trainer(preset).modules(binder -> binder.bind(LpSolver.class).toInstance(solver));
  }

  private static LpSolver wrong(Set<LinearProgram> seen) {
    return program -> {
      seen.add(program);
      return new LpSolution(new double[0], new double[0]);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "paper"})
  void everyFallbackIsCountedAlsoInAResumedRun(String preset, @TempDir Path folder) {
    Set<LinearProgram> seen = ConcurrentHashMap.newKeySet();
    Trainer trainer = with(wrong(seen), preset).option("checkpoint", folder.resolve("run")).build();
    int counted = trainer.train(DATA).provenance().solverFallbacks();

    assertThat(counted).isPositive().isEqualTo(seen.size());
    assertThat(trainer.train(DATA).provenance().solverFallbacks()).isEqualTo(counted);
    assertThat(with(BUILTIN, preset).build().train(DATA).provenance().solverFallbacks()).isZero();
  }

  @Test
  void withoutFallbackAWrongAnswerEndsTheRun() {
    Trainer trainer =
        with(wrong(ConcurrentHashMap.newKeySet()), "auto").option("solver-fallback", false).build();
    assertThatThrownBy(() -> trainer.train(DATA))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("0 values for");
  }

  @Test
  void aSolverIsToldTheTimeThatIsLeft() {
    List<Duration> told = Collections.synchronizedList(new ArrayList<>());
    LpSolver listening =
        new LpSolver() {
          @Override
          public LpSolution solve(LinearProgram program) {
            return BUILTIN.solve(program);
          }

          @Override
          public LpSolver within(Supplier<Duration> timeLeft) {
            return program -> {
              told.add(timeLeft.get());
              return solve(program);
            };
          }
        };
    Model free = with(listening, "auto").build().train(DATA);
    assertThat(told).isEmpty();
    Model limited =
        with(listening, "auto").option("time-limit", "1d").threads(1).build().train(DATA);
    assertThat(told)
        .isNotEmpty()
        .allMatch(left -> left.toHours() == 23)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(Toys.scores(limited, DATA)).isEqualTo(Toys.scores(free, DATA));
    told.clear();
    with(listening, "auto").option("time-limit", "1e-9").build().train(DATA);
    assertThat(told).containsOnly(Duration.ofSeconds(1));
  }
}
