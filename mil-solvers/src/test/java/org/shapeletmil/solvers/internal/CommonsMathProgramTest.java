package org.shapeletmil.solvers.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.SolverException;

class CommonsMathProgramTest {
  @Test
  void refusesAProgramWhoseTableauWouldBeHuge() {
    double[] ones = new double[3_600];
    Arrays.fill(ones, 1);
    LinearProgram program = new LinearProgram(ones, new double[ones.length], ones, List.of());
    assertThatThrownBy(() -> CommonsMathProgram.solve(program))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("too many for Commons Math");
  }
}
