package org.shapeletmil.boost.internal.lpboost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.boost.internal.sampling.LabelTable;

class MasterProblemTest {
  private final LpSolver solver = Plugins.load().lpSolvers().create(Spec.of("builtin"));

  private static LabelTable labels(int[] classOf) {
    double[] weights = new double[classOf.length];
    Arrays.fill(weights, 1);
    return new LabelTable(
        new Schema(DataKind.SERIES, 1, false, List.of()),
        Classes.of(List.of("-1", "1")),
        classOf,
        weights,
        new int[classOf.length],
        IntStream.range(0, classOf.length).toArray(),
        0);
  }

  /** Adds the hypotheses one at a time, most violated first, as LPBoost does. */
  private Ensemble solve(BinaryProblem problem, List<double[]> responses) {
    List<Hypothesis> all = new ArrayList<>();
    for (double[] response : responses) {
      all.add(new Hypothesis(0, Combination.oneHot(0, 1), 1, response));
      if (problem.signed()) {
        all.add(new Hypothesis(0, Combination.oneHot(0, 1), -1, response));
      }
    }
    try (MasterProblem master = new MasterProblem(problem, solver)) {
      while (true) {
        double[] weights = master.signedWeights();
        Hypothesis best =
            Collections.max(
                all, Comparator.comparingDouble(hypothesis -> hypothesis.edge(weights)));
        if (best.edge(weights) < master.ensemble().softMargin() + 1e-8) {
          return master.ensemble();
        }
        master.add(List.of(best));
      }
    }
  }

  @Test
  void reachesTheOptimaOfIndependentSolvers() throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode problems =
        json.readTree(getClass().getResourceAsStream("/org/shapeletmil/testkit/problems.json"));
    assertThat(problems).hasSize(6);
    for (JsonNode problem : problems) {
      LabelTable labels =
          labels(
              Arrays.stream(json.treeToValue(problem.get("labels"), int[].class))
                  .map(y -> (y + 1) / 2)
                  .toArray());
      double[][] series = json.treeToValue(problem.get("series"), double[][].class);
      List<double[]> responses =
          Arrays.stream(json.treeToValue(problem.get("centres"), double[][].class))
              .map(
                  centre ->
                      Arrays.stream(series)
                          .mapToDouble(
                              values -> bestMatch(values, centre, problem.get("gamma").asDouble()))
                          .toArray())
              .toList();
      for (JsonNode optimum : problem.get("master")) {
        for (String form : List.of("convex", "signed")) {
          BinaryProblem binary =
              new BinaryProblem(
                  labels, labels.rows(), 1, optimum.get("nu").asDouble(), form.equals("signed"));
          assertThat(solve(binary, responses).softMargin())
              .as("%s %s", problem.get("name"), form)
              .isCloseTo(optimum.get(form).asDouble(), within(1e-6));
        }
      }
    }
  }

  private static double bestMatch(double[] series, double[] centre, double gamma) {
    return IntStream.rangeClosed(0, series.length - centre.length)
        .mapToDouble(
            start ->
                IntStream.range(0, centre.length)
                    .mapToDouble(j -> Math.pow(series[start + j] - centre[j], 2))
                    .average()
                    .orElseThrow())
        .map(distance -> Math.exp(-gamma * distance))
        .max()
        .orElseThrow();
  }

  @Test
  void atMostAShareNuOfTheBagsFallsInsideTheMargin() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      int bags = 10 + random.nextInt(50);
      int period = 2 + random.nextInt(8);
      int[] classOf = IntStream.range(0, bags).map(i -> i % period == 0 ? 1 : 0).toArray();
      List<double[]> responses =
          Stream.generate(
                  () ->
                      Arrays.stream(classOf).mapToDouble(c -> c + random.nextGaussian()).toArray())
              .limit(12)
              .toList();
      double nu = 0.05 + 0.9 * random.nextDouble();
      LabelTable labels = labels(classOf);
      BinaryProblem problem = new BinaryProblem(labels, labels.rows(), 1, nu, seed % 3 > 0);
      Ensemble ensemble = solve(problem, responses);

      double[] shortfalls =
          IntStream.range(0, bags)
              .mapToDouble(i -> Math.max(0, ensemble.rho() - problem.label(i) * ensemble.score(i)))
              .toArray();
      assertThat((double) Arrays.stream(shortfalls).filter(shortfall -> shortfall > 1e-7).count())
          .as("seed %s", seed)
          .isLessThanOrEqualTo(nu * bags);
      double[] caps = problem.caps();
      double primal =
          ensemble.rho() - IntStream.range(0, bags).mapToDouble(i -> caps[i] * shortfalls[i]).sum();
      assertThat(primal)
          .as("strong duality, seed %s", seed)
          .isCloseTo(ensemble.softMargin(), within(1e-7));
    }
  }
}
