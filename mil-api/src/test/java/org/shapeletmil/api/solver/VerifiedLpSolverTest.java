package org.shapeletmil.api.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;

@SuppressWarnings("deprecation") // Deprecated for users only.
class VerifiedLpSolverTest {
  /** Minimise x + 2y with x + y at least 1, both in [0, 5]. */
  private static final LinearProgram PROGRAM =
      new LinearProgram(
          new double[] {1, 2},
          new double[] {0, 0},
          new double[] {5, 5},
          List.of(new LinearProgram.Row(new double[] {1, 1}, 1, Double.POSITIVE_INFINITY)));

  private static final LpSolution RIGHT = answer(1, 0, 1);

  private final List<String> warnings = new ArrayList<>();
  private final List<String> created = new ArrayList<>();

  private static LpSolution answer(double x, double y, double... duals) {
    return new LpSolution(new double[] {x, y}, duals);
  }

  private LpSolver verified(LpSolver solver, LpSolver... others) {
    List<Provider<LpSolver>> providers = new ArrayList<>();
    providers.add(new FixedProvider<>("chosen", solver, created));
    for (LpSolver other : others) {
      providers.add(new FixedProvider<>("other" + providers.size(), other, created));
    }
    return VerifiedLpSolver.of(
        solver, "chosen", new Registry<>("LP solver", providers), warnings::add);
  }

  @Test
  void passesARightAnswerWithoutTouchingTheFallbacks() {
    assertThat(verified(program -> RIGHT, program -> RIGHT).solve(PROGRAM)).isSameAs(RIGHT);
    assertThat(created).isEmpty();
    assertThat(warnings).isEmpty();
  }

  static Stream<LpSolution> wrongAnswers() {
    return Stream.of(
        answer(0.9999, 0, 1),
        answer(2, -1, 1),
        answer(0, 1, 2),
        answer(1.0001, 0, 1),
        answer(1, 0, -1),
        answer(1, 0, 0),
        answer(1, 0, 1, 1),
        answer(Double.NaN, 0, 1),
        answer(1, 0, Double.NaN),
        answer(1, 0, Double.POSITIVE_INFINITY),
        new LpSolution(new double[] {1}, new double[] {1}));
  }

  @ParameterizedTest
  @MethodSource("wrongAnswers")
  void neverReturnsAWrongAnswer(LpSolution wrong) {
    assertThatThrownBy(() -> verified(program -> wrong).solve(PROGRAM))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("LP solver 'chosen' failed", "no other back end");
  }

  @Test
  void usesTheFirstOtherBackEndThatPassesAndSaysSo() {
    LpSolver wrong = program -> answer(0, 1, 2);
    assertThat(verified(wrong, wrong, program -> RIGHT).solve(PROGRAM)).isSameAs(RIGHT);
    assertThat(created).containsExactly("other1", "other2");
    assertThat(warnings).singleElement().asString().contains("'chosen'", "'other2'");
  }

  @Test
  void retriesAFailedSessionColdAndClosesEverySession() {
    AtomicInteger open = new AtomicInteger();
    LpSolver rightOnlyWhenCold =
        new LpSolver() {
          @Override
          public LpSolution solve(LinearProgram program) {
            return RIGHT;
          }

          @Override
          public Session session() {
            open.incrementAndGet();
            return new Session() {
              @Override
              public LpSolution solve(LinearProgram program) {
                throw new SolverException("stuck");
              }

              @Override
              public void close() {
                open.decrementAndGet();
              }
            };
          }
        };
    try (LpSolver.Session session = verified(rightOnlyWhenCold).session()) {
      assertThat(session.solve(PROGRAM)).isSameAs(RIGHT);
    }
    assertThat(open).hasValue(0);
    assertThat(warnings).isEmpty();
  }
}
