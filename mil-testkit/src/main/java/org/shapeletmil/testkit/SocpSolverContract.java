package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;

/**
 * What every {@link SocpSolver} must do. Extend it in a JUnit 5 test. Answers are checked as in
 * training, with no other back end to fall back on.
 */
public abstract class SocpSolverContract {
  /** Creates the contract. */
  protected SocpSolverContract() {}

  /** Returns the solver under test. */
  protected abstract SocpSolver solver();

  /** Returns how far the solver's optima may be from the true ones. */
  protected double tolerance() {
    return 1e-6;
  }

  static List<ReferenceProblem> problems() {
    return ReferenceProblem.all();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void matchesTheReferenceBallStep(ReferenceProblem problem) {
    double[][] gram = problem.responses(true).gram();
    double[][] factor = new double[gram.length][];
    for (int z = 0; z < gram.length; z++) {
      factor[z] = substitute(factor, gram[z], z);
      double rest = gram[z][z] - Arrays.stream(factor[z]).map(x -> x * x).sum();
      factor[z][z] = rest > 1e-13 ? Math.sqrt(rest) : 0;
    }
    assertOptimum(problem.step(row -> substitute(factor, row, gram.length)), problem.ballStep());
  }

  /** Solves the first rows of a Cholesky factor for a kernel row; a zero pivot is a duplicate. */
  private static double[] substitute(double[][] factor, double[] row, int count) {
    double[] solution = new double[row.length];
    for (int z = 0; z < count; z++) {
      double rest = row[z];
      for (int k = 0; k < z; k++) {
        rest -= factor[z][k] * solution[k];
      }
      solution[z] = factor[z][z] == 0 ? 0 : rest / factor[z][z];
    }
    return solution;
  }

  @Test
  void followsTheTargetWhenThereAreNoGroups() {
    assertOptimum(new BallProgram(new double[] {0.3, -0.4}, List.of()), -0.5);
  }

  @Test
  void reachesZeroWhenTheTargetIsAMixtureOfThePoints() {
    List<double[]> corners =
        List.of(new double[] {1, 0}, new double[] {-1, 1}, new double[] {-1, -1});
    assertOptimum(
        new BallProgram(new double[] {0.1, 0.05}, List.of(new BallProgram.Group(0.5, corners))), 0);
  }

  @Test
  void findsTheDistanceToASegmentWithRepeatedEnds() {
    List<double[]> ends = List.of(new double[] {-1, 0}, new double[] {1, 0}, new double[] {1, 0});
    assertOptimum(
        new BallProgram(new double[] {0.25, 0.75}, List.of(new BallProgram.Group(1, ends))), -0.75);
  }

  @SuppressWarnings("deprecation") // Deprecated for users only.
  private void assertOptimum(BallProgram program, double optimum) {
    SocpSolver verified =
        VerifiedSocpSolver.of(solver(), "under test", FixedContext.noFallbacks(), warning -> {});
    assertThat(program.valueAt(verified.solve(program).direction()))
        .isCloseTo(optimum, within(tolerance()));
  }
}
