package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.api.solver.VerifiedLpSolver;

/**
 * What every {@link LpSolver} must do. Extend it in a JUnit 5 test. Answers are checked as in
 * training, with no other back end to fall back on.
 */
@SuppressWarnings("deprecation") // Deprecated for users only.
public abstract class LpSolverContract {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double TOLERANCE = 1e-6;

  /** Creates the contract. */
  protected LpSolverContract() {}

  /** Returns the solver under test. */
  protected abstract LpSolver solver();

  static List<ReferenceProblem> problems() {
    return ReferenceProblem.all();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void matchesTheReferenceMasters(ReferenceProblem problem) {
    for (ReferenceProblem.Master master : problem.master()) {
      assertOptimum(verified()::solve, problem.masterProgram(master.nu(), false), master.convex());
      assertOptimum(verified()::solve, problem.masterProgram(master.nu(), true), master.signed());
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void matchesTheReferenceSparseStep(ReferenceProblem problem) {
    assertOptimum(verified()::solve, problem.sparseProgram(), problem.sparseStep());
  }

  @Test
  void aSessionFollowsRowsThatComeAndGoAndThenAnotherProgram() {
    ReferenceProblem problem = problems().get(0);
    ReferenceProblem.Master reference = problem.master().get(0);
    LinearProgram whole = problem.masterProgram(reference.nu(), true);
    List<LinearProgram.Row> rows = new ArrayList<>(whole.rows().subList(0, 2));
    // Not the verified session, whose cold retry would hide a fault of the warm one.
    try (LpSolver.Session session = solver().session()) {
      for (LinearProgram.Row row : whole.rows().subList(2, whole.rows().size())) {
        rows.add(row);
        if (rows.size() > 8) {
          rows.remove(3);
        }
        LinearProgram part =
            new LinearProgram(whole.objective(), whole.lower(), whole.upper(), rows);
        assertOptimum(session, part, value(part, verified().solve(part)));
      }
      assertOptimum(session, whole, reference.signed());
      assertOptimum(session, problem.sparseProgram(), problem.sparseStep());
    }
  }

  @Test
  void handlesEveryKindOfBoundAndSignsItsDuals() {
    LinearProgram program =
        new LinearProgram(
            new double[] {2, -1, 3, 1, -1},
            new double[] {-INFINITY, -INFINITY, 2, -4, 1},
            new double[] {INFINITY, 5, 2, 4, INFINITY},
            List.of(
                new LinearProgram.Row(new double[] {1, 0, 1, 0, 0}, -3, INFINITY),
                new LinearProgram.Row(new double[] {0, 0, 0, 0, 2}, 3, 8),
                new LinearProgram.Row(new double[] {0, 1, 0, -2, 0}, 4, 4),
                new LinearProgram.Row(new double[] {1, 1, 1, 1, 1}, -INFINITY, INFINITY)));
    LpSolution solution = verified().solve(program);
    assertThat(solution.values()).containsExactly(new double[] {-5, 5, 2, 0.5, 4}, within(1e-7));
    assertThat(solution.duals()).containsExactly(new double[] {2, -0.5, -0.5, 0}, within(1e-7));
  }

  @Test
  void solvesAProgramWithoutRows() {
    double[] cost = {1, -1};
    assertOptimum(
        verified()::solve,
        new LinearProgram(cost, new double[] {2, 0}, new double[] {3, 7}, List.of()),
        -5);
  }

  @Test
  void reportsInfeasibleAndUnboundedPrograms() {
    LpSolver solver = solver();
    List<LinearProgram.Row> atLeastTwo =
        List.of(new LinearProgram.Row(new double[] {1}, 2, INFINITY));
    for (double upper : new double[] {1, INFINITY}) {
      LinearProgram program =
          new LinearProgram(new double[] {-1}, new double[] {0}, new double[] {upper}, atLeastTwo);
      assertThatThrownBy(() -> solver.solve(program)).isInstanceOf(SolverException.class);
    }
  }

  @Test
  void givesOneAnswerOnSeveralThreads() {
    LpSolver solver = solver();
    LinearProgram program = problems().get(0).masterProgram(0.5, true);
    double[] alone = solver.solve(program).values();
    assertThat(new Workers(4).map(8, i -> solver.solve(program).values()))
        .allSatisfy(values -> assertThat(values).containsExactly(alone));
  }

  private LpSolver verified() {
    return VerifiedLpSolver.of(solver(), "under test", FixedContext.noFallbacks(), warning -> {});
  }

  private static void assertOptimum(LpSolver.Session session, LinearProgram program, double best) {
    assertThat(value(program, session.solve(program))).isCloseTo(best, within(TOLERANCE));
  }

  private static double value(LinearProgram program, LpSolution solution) {
    return IntStream.range(0, program.variables())
        .mapToDouble(j -> program.objective()[j] * solution.values()[j])
        .sum();
  }
}
