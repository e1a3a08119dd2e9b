package org.shapeletmil.examples.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.solver.LpSolver;

class OwnSolverTest {
  @Test
  void theBoundSolverIsUsedAndReachesTheBuiltInMargin() {
    AtomicInteger calls = new AtomicInteger();
    LpSolver counted =
        program -> {
          calls.incrementAndGet();
          return new TableauSolver().solve(program);
        };
    Provenance own = OwnSolver.train(OwnSolver.using(counted)).provenance();
    assertTrue(calls.get() > 0);
    assertEquals(List.of(), own.warnings(), "no answer was refused");
    assertEquals(OwnSolver.train().provenance().margin(), own.margin(), 1e-6);
  }
}
