package org.shapeletmil.testkit;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.LinearProgram;

/**
 * A generated problem with optima from HiGHS and Clarabel. Bag i holds every window of series i,
 * and K(x, z) is exp(-gamma * mean squared difference) to each centre z.
 *
 * @param witness the fixed window of each positive bag
 * @param sparseStep the optimum of the DC step under |alpha|_1 &le; 1
 * @param ballStep the optimum of the DC step under alpha' K alpha &le; 1
 */
record ReferenceProblem(
    String name,
    double gamma,
    int window,
    int[] labels,
    double[][] series,
    double[][] centres,
    double[] weights,
    int[] witness,
    List<Master> master,
    double sparseStep,
    double ballStep) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The optimal gamma of the dual master, with one hypothesis a centre, in both forms. */
  record Master(double nu, double convex, double signed) {}

  static List<ReferenceProblem> all() {
    try (InputStream in = ReferenceProblem.class.getResourceAsStream("problems.json")) {
      return List.of(new ObjectMapper().readValue(in, ReferenceProblem[].class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the problem in which each positive bag holds only its witness, or all its windows. */
  StoredResponses responses(boolean witnessesOnly) {
    double[][][] rows = new double[series.length][][];
    for (int i = 0; i < rows.length; i++) {
      double[] values = series[i];
      IntStream starts =
          witnessesOnly && labels[i] > 0
              ? IntStream.of(witness[i])
              : IntStream.rangeClosed(0, values.length - window);
      rows[i] = starts.mapToObj(start -> row(values, start)).toArray(double[][]::new);
    }
    return new StoredResponses(
        rows, Arrays.stream(centres).map(z -> row(z, 0)).toArray(double[][]::new), true);
  }

  private double[] row(double[] values, int start) {
    double[] row = new double[centres.length];
    for (int z = 0; z < row.length; z++) {
      double distance = 0;
      for (int j = 0; j < window; j++) {
        distance += Math.pow(values[start + j] - centres[z][j], 2);
      }
      row[z] = Math.exp(-gamma * distance / window);
    }
    return row;
  }

  double[] signedWeights() {
    return IntStream.range(0, labels.length).mapToDouble(i -> labels[i] * weights[i]).toArray();
  }

  /** Returns the master over the bag weights and gamma; the hypotheses' rows come last. */
  LinearProgram masterProgram(double nu, boolean signed) {
    int bags = labels.length;
    List<LinearProgram.Row> rows = new ArrayList<>();
    rows.add(new LinearProgram.Row(byBag(i -> 1, 0), 1, 1));
    if (signed) {
      rows.add(new LinearProgram.Row(byBag(i -> labels[i], 0), 0, 0));
    }
    Responses responses = responses(false);
    for (int z = 0; z < centres.length; z++) {
      double[] h =
          responses.maxima(Combination.oneHot(z, 1), IntStream.range(0, bags).toArray()).values();
      rows.add(new LinearProgram.Row(byBag(i -> labels[i] * h[i], -1), -INFINITY, 0));
      if (signed) {
        rows.add(new LinearProgram.Row(byBag(i -> -labels[i] * h[i], -1), -INFINITY, 0));
      }
    }
    return new LinearProgram(
        byBag(i -> 0, 1), byBag(i -> 0, -INFINITY), byBag(i -> 1 / (nu * bags), INFINITY), rows);
  }

  private double[] byBag(IntToDoubleFunction value, double last) {
    return IntStream.rangeClosed(0, labels.length)
        .mapToDouble(i -> i < labels.length ? value.applyAsDouble(i) : last)
        .toArray();
  }

  /** Returns the DC step over kernel rows mapped by a linear function. */
  BallProgram step(UnaryOperator<double[]> feature) {
    double[][][] rows = responses(true).rows();
    double[] target = new double[centres.length];
    List<BallProgram.Group> groups = new ArrayList<>();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] > 0) {
        for (int z = 0; z < target.length; z++) {
          target[z] += weights[i] * rows[i][0][z];
        }
      } else if (weights[i] > 0) {
        groups.add(new BallProgram.Group(weights[i], Arrays.stream(rows[i]).map(feature).toList()));
      }
    }
    return new BallProgram(feature.apply(target), groups);
  }

  /** Returns the sparse step with every row, over both parts of alpha and each bag's maximum. */
  LinearProgram sparseProgram() {
    BallProgram step = step(UnaryOperator.identity());
    int parts = 2 * centres.length;
    int variables = parts + step.groups().size();
    double[] cost = Arrays.stream(split(step.target(), variables)).map(c -> -c).toArray();
    double[] norm = new double[variables];
    Arrays.fill(norm, 0, parts, 1);
    List<LinearProgram.Row> rows = new ArrayList<>();
    rows.add(new LinearProgram.Row(norm, -INFINITY, 1));
    for (int g = 0; g < step.groups().size(); g++) {
      cost[parts + g] = step.groups().get(g).weight();
      for (double[] point : step.groups().get(g).points()) {
        double[] coefficients = split(point, variables);
        coefficients[parts + g] = -1;
        rows.add(new LinearProgram.Row(coefficients, -INFINITY, 0));
      }
    }
    double[] lower = new double[variables];
    double[] upper = new double[variables];
    Arrays.fill(lower, parts, variables, -INFINITY);
    Arrays.fill(upper, INFINITY);
    return new LinearProgram(cost, lower, upper, rows);
  }

  private static double[] split(double[] row, int variables) {
    double[] coefficients = Arrays.copyOf(row, variables);
    for (int z = 0; z < row.length; z++) {
      coefficients[row.length + z] = -row[z];
    }
    return coefficients;
  }

  @Override
  public String toString() {
    return name;
  }
}
