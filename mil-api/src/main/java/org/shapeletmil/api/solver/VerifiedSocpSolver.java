package org.shapeletmil.api.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import org.shapeletmil.api.plugin.Registry;

/**
 * An SOCP solver whose every answer has duals and is checked for feasibility and duality gap.
 *
 * @deprecated The framework wraps every solver in this by itself. It keeps working, but plug-ins
 *     should take their solver from {@code TrainingContext.socpSolver()}.
 */
@Deprecated(since = "1.1.0")
public final class VerifiedSocpSolver implements SocpSolver {
  /** How far a length or a sum of shares may be from 1. */
  private static final double FEASIBILITY = 1e-6;

  /** The largest duality gap, relative to the size of the objective's terms. */
  private static final double GAP = 1e-5;

  private final SocpSolver solver;
  private final Fallbacks<SocpSolver> fallbacks;

  private VerifiedSocpSolver(SocpSolver solver, Fallbacks<SocpSolver> fallbacks) {
    this.solver = solver;
    this.fallbacks = fallbacks;
  }

  /**
   * Wraps a back end. A program on which it fails is solved by the other available back ends; if
   * all fail, the result is a {@link SolverException}.
   *
   * @param name the back end's name, for messages and to leave it out of the fallbacks
   * @param fallbacks the installed back ends; none is touched before a failure
   * @param warn told when another back end's answer is used
   */
  public static SocpSolver of(
      SocpSolver solver, String name, Registry<SocpSolver> fallbacks, Consumer<String> warn) {
    return new VerifiedSocpSolver(solver, new Fallbacks<>(name, fallbacks, warn));
  }

  @Override
  public BallSolution solve(BallProgram program) {
    try {
      return verified(program, solver.solve(program));
    } catch (SolverException e) {
      return fallbacks.recover(e, other -> verified(program, other.solve(program)));
    }
  }

  private static BallSolution verified(BallProgram program, BallSolution answer) {
    double[] direction = answer.direction();
    if (direction.length != program.target().length
        || !(BallDual.length(direction) <= 1 + FEASIBILITY)) {
      throw new SolverException("its answer is not a point of the unit ball");
    }
    double[][] mixtures =
        answer.mixtures().length > 0 ? answer.mixtures() : BallDual.solve(program).mixtures();
    requireDistributions(program, mixtures);
    double gap = program.valueAt(direction) + BallDual.length(BallDual.residual(program, mixtures));
    if (!(gap <= GAP * BallDual.size(program))) {
      throw new SolverException("its answer has a duality gap of " + gap);
    }
    return new BallSolution(direction, mixtures);
  }

  private static void requireDistributions(BallProgram program, double[][] mixtures) {
    boolean valid = mixtures.length == program.groups().size();
    for (int g = 0; valid && g < mixtures.length; g++) {
      valid =
          mixtures[g].length == program.groups().get(g).points().size()
              && Arrays.stream(mixtures[g]).allMatch(share -> share >= -FEASIBILITY)
              && Math.abs(Arrays.stream(mixtures[g]).sum() - 1) <= FEASIBILITY;
    }
    if (!valid) {
      throw new SolverException("its duals are not one distribution for each group");
    }
  }
}
