package org.shapeletmil.solvers.internal.ortools;

import com.google.common.primitives.Doubles;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.util.Map;
import java.util.StringJoiner;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.solvers.internal.Scip;

/** SCIP through the request interface of OR-Tools, which frees its native memory itself. */
final class BundledScip extends Scip {
  @Override
  protected double[] solve(LinearProgram program, int squares, Map<String, Number> parameters) {
    MPModelProto.Builder model = MPModelProto.newBuilder();
    for (int j = 0; j < program.variables(); j++) {
      model
          .addVariableBuilder()
          .setLowerBound(program.lower()[j])
          .setUpperBound(program.upper()[j])
          .setObjectiveCoefficient(program.objective()[j]);
    }
    program.rows().forEach(row -> model.addConstraint(linear(row)));
    for (int j = 0; j < squares; j++) {
      model.addGeneralConstraint(
          MPGeneralConstraintProto.newBuilder().setQuadraticConstraint(square(j, squares + j)));
    }
    StringJoiner settings = new StringJoiner("\n");
    // Otherwise SCIP takes the process's Ctrl-C for itself, and ends only this one program.
    settings.add("misc/catchctrlc = FALSE");
    parameters.forEach((key, value) -> settings.add(key + " = " + value));
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(settings.toString())
                .build());
    if (response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL) {
      throw new SolverException(
          ("SCIP ended with the status " + response.getStatus() + " " + response.getStatusStr())
              .strip());
    }
    return Doubles.toArray(response.getVariableValueList());
  }

  private static MPConstraintProto linear(LinearProgram.Row row) {
    MPConstraintProto.Builder constraint =
        MPConstraintProto.newBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
    for (int j = 0; j < row.coefficients().length; j++) {
      if (row.coefficients()[j] != 0) {
        constraint.addVarIndex(j).addCoefficient(row.coefficients()[j]);
      }
    }
    return constraint.build();
  }

  private static MPQuadraticConstraint square(int variable, int bound) {
    return MPQuadraticConstraint.newBuilder()
        .addQvar1Index(variable)
        .addQvar2Index(variable)
        .addQcoefficient(SQUARE_WEIGHT)
        .addVarIndex(bound)
        .addCoefficient(-1)
        .setUpperBound(0)
        .build();
  }
}
