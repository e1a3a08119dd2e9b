package org.shapeletmil.solvers.internal.jscipopt;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.solvers.internal.Scip;

/** SCIP through {@code jscip.Scip}, by reflection. Each solve has its own native instance. */
final class BoundScip extends Scip {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final ImmutableSet<String> SOLVED =
      ImmutableSet.of("SCIP_STATUS_OPTIMAL", "SCIP_STATUS_GAPLIMIT");

  private final Class<?> scipType;
  private final Class<?> variableType;
  private final Object continuous;
  private final Map<String, Method> methods = new HashMap<>();

  /** Binds to the classes of a loader that has loaded the native library, which enums need. */
  BoundScip(ClassLoader loader) {
    try {
      scipType = loader.loadClass("jscip.Scip");
      variableType = loader.loadClass("jscip.Variable");
      continuous =
          loader.loadClass("jscip.SCIP_Vartype").getField("SCIP_VARTYPE_CONTINUOUS").get(null);
      Arrays.stream(scipType.getMethods()).forEach(method -> methods.put(method.getName(), method));
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new InputException(
          "the scip.jar in " + Installation.VARIABLE + " is not a usable JSCIPOpt: " + e, e);
    }
  }

  @Override
  protected double[] solve(LinearProgram program, int squares, Map<String, Number> parameters) {
    try (Model model = new Model()) {
      model.configure(parameters);
      model.addVariables(program);
      for (LinearProgram.Row row : program.rows()) {
        model.addRow(row);
      }
      for (int j = 0; j < squares; j++) {
        model.addSquare(j, squares + j);
      }
      return model.optimum();
    } catch (ReflectiveOperationException e) {
      throw new SolverException("JSCIPOpt failed: " + Throwables.getRootCause(e), e);
    }
  }

  private final class Model implements AutoCloseable {
    private final Object scip = scipType.getConstructor().newInstance();
    private final List<Object> variables = new ArrayList<>();

    Model() throws ReflectiveOperationException {
      call("create", "mil");
    }

    void configure(Map<String, Number> parameters) throws ReflectiveOperationException {
      call("hideOutput", true);
      call("setBoolParam", "misc/catchctrlc", false);
      for (Map.Entry<String, Number> parameter : parameters.entrySet()) {
        Number value = parameter.getValue();
        call(value instanceof Integer ? "setIntParam" : "setRealParam", parameter.getKey(), value);
      }
    }

    void addVariables(LinearProgram program) throws ReflectiveOperationException {
      for (int j = 0; j < program.variables(); j++) {
        double lower = finite(program.lower()[j]);
        double upper = finite(program.upper()[j]);
        variables.add(call("createVar", "x" + j, lower, upper, program.objective()[j], continuous));
      }
    }

    void addRow(LinearProgram.Row row) throws ReflectiveOperationException {
      double[] all = row.coefficients();
      int[] used = IntStream.range(0, all.length).filter(j -> all[j] != 0).toArray();
      double[] values = Arrays.stream(used).mapToDouble(j -> all[j]).toArray();
      double lower = finite(row.lower());
      add(call("createConsLinear", "row", array(used), values, lower, finite(row.upper())));
    }

    void addSquare(int variable, int bound) throws ReflectiveOperationException {
      add(
          call(
              "createConsQuadratic",
              "square",
              array(variable),
              array(variable),
              new double[] {SQUARE_WEIGHT},
              array(bound),
              new double[] {-1},
              finite(-INFINITY),
              0.0));
    }

    /** The binding checks SCIP's return codes only by assertions, so the status must tell. */
    double[] optimum() throws ReflectiveOperationException {
      call("solve");
      String status = call("getStatus").toString();
      if (!SOLVED.contains(status)) {
        throw new SolverException("SCIP ended with the status " + status);
      }
      Object solution = call("getBestSol");
      if (solution == null) {
        throw new SolverException("SCIP has no solution although its status is " + status);
      }
      double[] values = new double[variables.size()];
      for (int j = 0; j < values.length; j++) {
        values[j] = (Double) call("getSolVal", solution, variables.get(j));
      }
      return values;
    }

    private void add(Object constraint) throws ReflectiveOperationException {
      call("addCons", constraint);
      call("releaseCons", constraint);
    }

    private double finite(double bound) throws ReflectiveOperationException {
      return Double.isInfinite(bound) ? Math.copySign((Double) call("infinity"), bound) : bound;
    }

    private Object array(int... indices) {
      Object array = Array.newInstance(variableType, indices.length);
      for (int k = 0; k < indices.length; k++) {
        Array.set(array, k, variables.get(indices[k]));
      }
      return array;
    }

    @CanIgnoreReturnValue
    private Object call(String name, Object... arguments) throws ReflectiveOperationException {
      Method method = methods.get(name);
      if (method == null) {
        throw new NoSuchMethodException("jscip.Scip." + name);
      }
      return method.invoke(scip, arguments);
    }

    @Override
    public void close() throws ReflectiveOperationException {
      try {
        for (Object variable : variables) {
          call("releaseVar", variable);
        }
      } finally {
        call("free");
      }
    }
  }
}
