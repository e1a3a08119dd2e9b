package org.shapeletmil.examples.solver;

import com.google.inject.Module;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.timeseries.Synthetic;

/** Trains once with the built-in solver and once with its own, and prints both margins. */
public final class OwnSolver {
  private OwnSolver() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    System.out.println("built-in: " + train().provenance().margin());
    System.out.println("own:      " + train(using(new TableauSolver())).provenance().margin());
  }

  /** Returns the module that replaces the LP solver. */
  static Module using(LpSolver solver) {
    return binder -> binder.bind(LpSolver.class).toInstance(solver);
  }

  static Model train(Module... overrides) {
    return Mil.trainer()
        .preset("paper")
        .option("weak-learner", "rough")
        .option("reducer", "kmeans:count=8")
        .kernel("gaussian:gamma=1")
        .nu(0.2)
        .lengths(10)
        .modules(overrides)
        .build()
        .train(Synthetic.motif(16, 40, 1));
  }
}
