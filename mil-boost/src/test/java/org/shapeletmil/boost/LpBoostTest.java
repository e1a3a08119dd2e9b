package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;

class LpBoostTest {
  private final LpSolver solver = Plugins.load().lpSolvers().create(Spec.of("builtin"));

  /** Offers every hypothesis in every round, so that the optimum is that over all of them. */
  private static LpBoost.Result<double[]> solve(
      LpBoost boost, List<double[]> outputs, boolean signed) {
    List<double[]> all = new ArrayList<>(outputs);
    if (signed) {
      outputs.forEach(output -> all.add(MathArrays.scale(-1, output)));
    }
    return boost.withBias(signed).run(weights -> all, output -> output);
  }

  private double overAll(SoftMargin problem, List<double[]> outputs) {
    try (var master = new MasterProblem<double[]>(problem, solver)) {
      List<MasterProblem.Offer<double[]>> offers =
          outputs.stream()
              .flatMap(h -> problem.biased() ? Stream.of(h, MathArrays.scale(-1, h)) : Stream.of(h))
              .map(h -> new MasterProblem.Offer<>(h, h, 0))
              .toList();
      assertThat(master.add(offers, offers.size())).isTrue();
      return master.softMargin();
    }
  }

  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }

  private static List<double[]> noisy(int[] labels, int count, Random random) {
    return Stream.generate(
            () ->
                Arrays.stream(labels)
                    .mapToDouble(y -> (y + 1) / 2.0 + random.nextGaussian())
                    .toArray())
        .limit(count)
        .toList();
  }

  @Test
  void reachesTheOptimaOfIndependentSolvers() throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode problems =
        json.readTree(getClass().getResourceAsStream("/org/shapeletmil/testkit/problems.json"));
    assertThat(problems).hasSize(6);
    for (JsonNode problem : problems) {
      int[] labels = json.treeToValue(problem.get("labels"), int[].class);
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
          boolean signed = form.equals("signed");
          double nu = optimum.get("nu").asDouble();
          // A run stops once no hypothesis gains a thousandth; the master alone is exact.
          assertThat(solve(LpBoost.of(labels, nu, solver), responses, signed).curve())
              .last()
              .extracting(Provenance.Round::margin)
              .satisfies(
                  margin ->
                      assertThat(margin)
                          .isCloseTo(
                              optimum.get(form).asDouble(),
                              within(1e-3 * Math.abs(margin) + 1e-9)));
          assertThat(overAll(new SoftMargin(labels, ones(labels.length), nu, signed), responses))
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
      int[] labels = IntStream.range(0, bags).map(i -> i % period == 0 ? 1 : -1).toArray();
      List<double[]> responses = noisy(labels, 12, random);
      double nu = 0.05 + 0.9 * random.nextDouble();
      boolean signed = seed % 3 > 0;
      LpBoost.Result<double[]> sum = solve(LpBoost.of(labels, nu, solver), responses, signed);
      double[] shortfalls =
          IntStream.range(0, bags)
              .mapToDouble(
                  i -> Math.max(0, sum.margin() - labels[i] * sum.score(output -> output[i])))
              .toArray();
      assertThat((double) Arrays.stream(shortfalls).filter(shortfall -> shortfall > 1e-7).count())
          .as("seed %s", seed)
          .isLessThanOrEqualTo(sum.nu() * bags);
      double[] caps = new SoftMargin(labels, ones(bags), sum.nu(), signed).caps();
      double primal =
          sum.margin() - IntStream.range(0, bags).mapToDouble(i -> caps[i] * shortfalls[i]).sum();
      assertThat(primal)
          .as("strong duality, seed %s", seed)
          .isCloseTo(sum.softMargin(), within(1e-7));
    }
  }

  @Test
  void aSampleOfWeightTwoCountsTwiceAndOneOfWeightZeroNotAtAll() {
    int[] labels = {1, 1, 1, -1, -1, -1, -1, 1};
    List<double[]> outputs = noisy(labels, 6, new Random(4));
    int[] copies = {0, 0, 1, 2, 3, 4, 5, 6};
    LpBoost weighted =
        LpBoost.of(labels, 0.6, solver).withWeights(new double[] {2, 1, 1, 1, 1, 1, 1, 0});
    LpBoost repeated = LpBoost.of(Arrays.stream(copies).map(i -> labels[i]).toArray(), 0.6, solver);
    List<double[]> copied =
        outputs.stream()
            .map(output -> Arrays.stream(copies).mapToDouble(i -> output[i]).toArray())
            .toList();
    assertThat(solve(weighted, outputs, true).softMargin())
        .isPositive()
        .isCloseTo(solve(repeated, copied, true).softMargin(), within(1e-9));
  }

  @Test
  void limitsAndTheCallerEndARun() {
    int[] labels = IntStream.range(0, 60).map(i -> i % 2 * 2 - 1).toArray();
    List<double[]> outputs = noisy(labels, 30, new Random(1));
    Function<double[], List<double[]>> best =
        weights ->
            List.of(
                Collections.max(
                    outputs,
                    Comparator.comparingDouble(h -> MathArrays.linearCombination(h, weights))));
    LpBoost boost = LpBoost.of(labels, 0.8, solver);
    assertThat(boost.run(best, h -> h).stopReason()).isEqualTo(StopReason.CONVERGED);
    assertThat(boost.withLimits(3, 99).run(best, h -> h).curve()).hasSize(3);
    assertThat(boost.withLimits(99, 2).run(best, h -> h).hypotheses()).hasSize(2);
    var stopped =
        boost
            .withStop(round -> Optional.of(StopReason.CANCELLED).filter(reason -> round == 2))
            .run(best, h -> h);
    assertThat(stopped.curve()).hasSize(2);
    assertThat(stopped.stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void aBareSolverNeedsNoDualsAndAWrongOneIsFoundOut() {
    int[] labels = {1, 1, 1, -1, -1, -1};
    List<double[]> outputs = noisy(labels, 4, new Random(2));
    LpSolver bare = program -> new LpSolution(solver.solve(program).values(), new double[0]);
    assertThat(solve(LpBoost.of(labels, 0.9, bare), outputs, true).margin())
        .isCloseTo(solve(LpBoost.of(labels, 0.9, solver), outputs, true).margin(), within(1e-7));
    LpSolver wrong = program -> new LpSolution(new double[program.variables()], new double[0]);
    assertThatThrownBy(() -> solve(LpBoost.of(labels, 0.9, wrong), outputs, true))
        .isInstanceOf(SolverException.class);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> LpBoost.of(new int[] {1, 0}, 0.5, solver))
        .hasMessage("label 1 is 0, not 1 or -1");
    assertThatThrownBy(() -> LpBoost.of(new int[] {1, 1}, 0.5, solver))
        .hasMessageContaining("both labels");
    assertThatThrownBy(() -> LpBoost.of(new int[] {1, -1}, 0, solver))
        .hasMessageContaining("nu must be");
    LpBoost boost = LpBoost.of(new int[] {1, -1}, 0.5, solver);
    assertThatThrownBy(() -> solve(boost, List.of(new double[3]), true))
        .hasMessageContaining("3 outputs for 2 samples");
    assertThatThrownBy(() -> solve(boost, List.of(new double[] {Double.NaN, 0}), true))
        .hasMessageContaining("not finite");
    assertThat(solve(boost, List.of(), true).hypotheses()).isEmpty();
  }
}
