package org.shapeletmil.api.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;

@SuppressWarnings("deprecation") // Deprecated for users only.
class VerifiedSocpSolverTest {
  /** The target lies 1 above the middle of a segment, so the optimum is u = (0, 1). */
  private static final BallProgram PROGRAM =
      new BallProgram(
          new double[] {0, 1},
          List.of(new BallProgram.Group(1, List.of(new double[] {-1, 0}, new double[] {1, 0}))));

  private final List<String> warnings = new ArrayList<>();

  private static BallSolution answer(double x, double y, double[]... mixtures) {
    return new BallSolution(new double[] {x, y}, mixtures);
  }

  private SocpSolver verified(SocpSolver solver, List<Provider<SocpSolver>> others) {
    return VerifiedSocpSolver.of(
        solver, "chosen", new Registry<>("SOCP solver", others), warnings::add);
  }

  @Test
  void suppliesMissingDuals() {
    assertThat(verified(program -> answer(0, 1), List.of()).solve(PROGRAM).mixtures()[0])
        .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
  }

  static Stream<BallSolution> wrongAnswers() {
    return Stream.of(
        answer(0, 1.001),
        answer(0, 0.999),
        answer(0.6, 0.8),
        answer(Double.NaN, 1),
        answer(0, 1, new double[] {0, 0}),
        answer(0, 1, new double[] {1, 0}),
        answer(0, 1, new double[] {1}));
  }

  @ParameterizedTest
  @MethodSource("wrongAnswers")
  void replacesAWrongAnswerOrFails(BallSolution wrong) {
    assertThatThrownBy(() -> verified(program -> wrong, List.of()).solve(PROGRAM))
        .isInstanceOf(SolverException.class);
    Provider<SocpSolver> other = new FixedProvider<>("other", BallDual::solve, new ArrayList<>());
    assertThat(verified(program -> wrong, List.of(other)).solve(PROGRAM).direction())
        .containsExactly(new double[] {0, 1}, within(1e-9));
    assertThat(warnings).singleElement().asString().contains("'chosen'", "'other'");
  }

  /** Once the few points in use are balanced, the gradient over them is rounding noise. */
  @Test
  void theDualSolverKeepsItsMixturesWholeAtTheOptimum() {
    for (int seed = 0; seed < 2_000; seed++) {
      Random random = new Random(seed);
      Supplier<double[]> point = () -> random.doubles(6, 0.9, 1).toArray();
      List<BallProgram.Group> groups =
          Stream.generate(() -> Stream.generate(point).limit(2 + random.nextInt(3)).toList())
              .limit(2)
              .map(points -> new BallProgram.Group(0.5, points))
              .toList();
      for (double[] mixture : BallDual.solve(new BallProgram(point.get(), groups)).mixtures()) {
        assertThat(Arrays.stream(mixture).sum()).as("seed %d", seed).isCloseTo(1, within(1e-12));
      }
    }
  }

  /** Coordinates shrink by {@code decay} each, as whitened features of a wide kernel do. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.9, 0.5})
  void theDualSolverClosesTheGapOnRandomPrograms(double decay) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 100); seed++) {
      Random random = new Random(seed);
      int dimension = 1 + random.nextInt(30);
      Supplier<double[]> point =
          () ->
              IntStream.range(0, dimension)
                  .mapToDouble(j -> Math.pow(decay, j) * random.nextGaussian())
                  .toArray();
      List<BallProgram.Group> groups = new ArrayList<>();
      for (int g = random.nextInt(12); g > 0; g--) {
        List<double[]> points = Stream.generate(point).limit(1 + random.nextInt(20)).toList();
        groups.add(new BallProgram.Group(Math.pow(random.nextDouble(), 3), points));
      }
      BallProgram program = new BallProgram(point.get(), groups);
      BallSolution solution = verified(BallDual::solve, List.of()).solve(program);
      assertThat(program.valueAt(solution.direction()))
          .as("seed %d", seed)
          .isCloseTo(
              -BallDual.length(BallDual.residual(program, solution.mixtures())),
              within(1e-6 * BallDual.size(program)));
    }
  }
}
