package org.shapeletmil.solvers.internal.simplex;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;

/**
 * A dense, bounded-variable simplex method that starts from the basis of the program before. Dual
 * steps repair violated rows and primal steps repair changed costs, in turn, until a vertex that
 * was recomputed from the program needs neither.
 */
public final class SimplexSession implements LpSolver.Session {
  private static final int MOST_TURNS = 30;
  private static final int TURNS_BEFORE_WIDENING = 3;

  private @Nullable Engine engine;

  /** Creates a session that has no basis yet. */
  public SimplexSession() {}

  @Override
  public LpSolution solve(LinearProgram program) {
    Engine warm = engine;
    engine = null;
    if (warm != null && warm.vertex.program.columns == program.variables()) {
      try {
        warm.vertex.load(program);
        if (warm.vertex.program.isWellScaled()) {
          return finish(warm, 0);
        }
      } catch (SolverException e) {
        // An inherited basis can be at fault, so only a cold start may give the verdict.
      }
    }
    // Where rows differ by little more than rounding, noise can pass for a pivot. Later tries are
    // careful, and put up with larger violations.
    for (int widenings = 0; true; widenings++) {
      Engine cold = new Engine(new Vertex(new ScaledProgram(program), widenings > 0));
      cold.vertex.load(program);
      try {
        return finish(cold, widenings);
      } catch (SolverException e) {
        if (widenings == Limits.MOST_WIDENINGS) {
          throw e;
        }
      }
    }
  }

  private LpSolution finish(Engine solver, int widenings) {
    LpSolution solution = solver.optimise(new Limits(solver.vertex.program.variables(), widenings));
    // Care is slow, and the next program seldom needs it.
    engine = widenings == 0 ? solver : null;
    return solution;
  }

  private static final class Engine {
    final Vertex vertex;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private boolean cold = true;

    Engine(Vertex vertex) {
      this.vertex = vertex;
      dual = new DualSimplex(vertex);
      primal = new PrimalSimplex(vertex);
    }

    LpSolution optimise(Limits limits) {
      for (int turn = 0; turn < MOST_TURNS; turn++) {
        if (turn >= TURNS_BEFORE_WIDENING) {
          limits.widen();
        }
        // A cold start is often a very degenerate vertex, which bound flips leave at once.
        if (cold || dual.worst(limits.primal()) >= 0) {
          dual.run(limits);
          cold = false;
        } else if (primal.canImprove(limits.dual())) {
          primal.run(limits);
        } else {
          LpSolution best = vertex.program.unscale(vertex.values, vertex.reducedCosts);
          return new LpSolution(best.values(), best.duals(), OptionalLong.of(limits.pivots()));
        }
        vertex.refresh();
      }
      throw new SolverException("rounding errors keep the simplex method from settling");
    }
  }
}
