package org.shapeletmil.api.solver;

import java.util.function.Consumer;
import org.shapeletmil.api.plugin.Registry;

/**
 * An LP solver whose every answer has duals and is checked for feasibility and duality gap.
 *
 * @deprecated The framework wraps every solver in this by itself. It keeps working, but plug-ins
 *     should take their solver from {@code TrainingContext.lpSolver()}.
 */
@Deprecated(since = "1.1.0")
public final class VerifiedLpSolver implements LpSolver {
  private final LpSolver solver;
  private final Fallbacks<LpSolver> fallbacks;

  private VerifiedLpSolver(LpSolver solver, Fallbacks<LpSolver> fallbacks) {
    this.solver = solver;
    this.fallbacks = fallbacks;
  }

  /**
   * Wraps a back end. A program on which it fails is solved again from a cold start, then by the
   * other available back ends; if all fail, the result is a {@link SolverException}.
   *
   * @param name the back end's name, for messages and to leave it out of the fallbacks
   * @param fallbacks the installed back ends; none is touched before a failure
   * @param warn told when another back end's answer is used
   */
  public static LpSolver of(
      LpSolver solver, String name, Registry<LpSolver> fallbacks, Consumer<String> warn) {
    return new VerifiedLpSolver(solver, new Fallbacks<>(name, fallbacks, warn));
  }

  @Override
  public LpSolution solve(LinearProgram program) {
    try {
      return solveCold(solver, program);
    } catch (SolverException e) {
      return fallbacks.recover(e, other -> solveCold(other, program));
    }
  }

  @Override
  public Session session() {
    return new VerifiedSession();
  }

  private static LpSolution solveCold(LpSolver solver, LinearProgram program) {
    return verified(solver, program, solver.solve(program));
  }

  private static LpSolution verified(LpSolver solver, LinearProgram program, LpSolution answer) {
    LpCheck check = new LpCheck(program, answer.values());
    LpSolution complete =
        answer.duals().length > 0 || program.rows().isEmpty()
            ? answer
            : new LpSolution(answer.values(), ExplicitDual.solve(solver, program, answer.values()));
    check.requireOptimal(complete.duals());
    return complete;
  }

  private final class VerifiedSession implements Session {
    private Session warm = solver.session();

    @Override
    public LpSolution solve(LinearProgram program) {
      try {
        return verified(solver, program, warm.solve(program));
      } catch (SolverException e) {
        Session spoilt = warm;
        warm = solver.session();
        spoilt.close();
        return VerifiedLpSolver.this.solve(program);
      }
    }

    @Override
    public void close() {
      warm.close();
    }
  }
}
