package org.shapeletmil.boost.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.WiredTrainer;

class LeastSquaresTest {
  private static final double PENALTY = 0.3;

  private final TrainingContext context =
      WiredTrainer.wire(
              TrainingOptions.defaults(), Plugins.load(), ProgressListener.NONE, List.of())
          .start(Optional.empty(), Optional.empty());

  /** Three outputs of any values, rows of unequal weight, and groups of one or two. */
  private record Problem(List<float[]> rows, Targets targets) {
    static Problem random(int count, int width, long seed) {
      Random random = new Random(seed);
      List<float[]> rows =
          Stream.generate(() -> Algebra.toFloats(random.doubles(width, -1, 2).toArray()))
              .limit(count)
              .toList();
      return new Problem(
          rows,
          new Targets(
              rows.stream()
                  .map(x -> new double[] {x[0] + random.nextGaussian(), x[1] * x[2], 7})
                  .toArray(double[][]::new),
              random.doubles(count, 0.5, 3).toArray(),
              IntStream.range(0, count).map(row -> row * 2 / 3).toArray()));
    }

    Problem first(int count) {
      return new Problem(
          rows.subList(0, count), targets.subset(IntStream.range(0, count).toArray()));
    }

    Standardiser scaler() {
      double[] equal = new double[rows.get(0).length];
      Arrays.fill(equal, 1);
      return Standardiser.fit(rows, targets.weights()).weighted(equal);
    }

    List<DenseBlock> blocks(Standardiser scaler, int each) {
      return Lists.partition(IntStream.range(0, rows.size()).boxed().toList(), each).stream()
          .map(part -> scaler.block(Ints.toArray(part), Lists.transform(part, rows::get), row -> 1))
          .toList();
    }

    /** Solves the normal equations on some rows with Commons Math, and scores every row. */
    double[] expected(double[] factors, double penalty, IntPredicate seen, int output) {
      int width = factors.length;
      IntFunction<RealVector> row =
          i ->
              new ArrayRealVector(
                  IntStream.rangeClosed(0, width)
                      .mapToDouble(j -> j == width ? 1 : rows.get(i)[j] * factors[j])
                      .toArray());
      RealMatrix normal = MatrixUtils.createRealIdentityMatrix(width + 1).scalarMultiply(penalty);
      normal.setEntry(width, width, 0);
      RealVector right = new ArrayRealVector(width + 1);
      for (int i : IntStream.range(0, rows.size()).filter(seen).toArray()) {
        RealVector weighted = row.apply(i).mapMultiply(targets.weights()[i]);
        normal = normal.add(weighted.outerProduct(row.apply(i)));
        right = right.add(weighted.mapMultiply(targets.values()[i][output]));
      }
      RealVector solution = new LUDecomposition(normal).getSolver().solve(right);
      return IntStream.range(0, rows.size())
          .mapToDouble(i -> solution.dotProduct(row.apply(i)))
          .toArray();
    }

    void check(Linear fit, double[] factors, double penalty, double tolerance) {
      for (int output = 0; output < 3; output++) {
        int c = output;
        assertThat(rows.stream().mapToDouble(row -> fit.scores(row)[c]).toArray())
            .containsExactly(expected(factors, penalty, row -> true, output), within(tolerance));
      }
    }
  }

  private Anchor anchor(Problem problem) {
    return new Anchor(problem.rows(), problem.targets(), problem.scaler(), context);
  }

  @ParameterizedTest
  @CsvSource({"7,19", "19,19", "71,6", "70,37"})
  void anAnchorGivesTheMinimumOfItsRows(int rows, int width) {
    Problem problem = Problem.random(rows, width, 1);
    Anchor anchor = anchor(problem);

    Linear fit = problem.scaler().undo(anchor.fit(PENALTY));

    problem.check(fit, problem.scaler().factors(), PENALTY * anchor.meanWeight(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"101,100,150,7", "300,100,60,64", "900,30,20,900"})
  void blocksGiveTheMinimumOfAllRowsFromAnAnchorOfSome(int rows, int held, int width, int each) {
    Problem all = Problem.random(rows, width, 1);
    Standardiser scaler = all.first(held).scaler();
    Anchor anchor = anchor(all.first(held));
    Blocks blocks = Blocks.of(all.blocks(scaler, each), context);

    Linear fit = new LeastSquares(blocks, width, all.targets(), () -> false).fit(PENALTY, anchor);

    // The steps end within about a hundredth of the targets' spread, on average over the rows.
    all.check(scaler.undo(fit), scaler.factors(), PENALTY * anchor.meanWeight(), 0.06);
  }

  @Test
  void sparseRowsGiveTheMinimumWithoutAnAnchor() {
    Problem problem = Problem.random(60, 8, 2);
    Random random = new Random(1);
    List<Instances> bags = new ArrayList<>();
    for (float[] mean : problem.rows()) {
      int[] indices = random.ints(4, 0, 8).toArray();
      Arrays.fill(mean, 0);
      Arrays.stream(indices).forEach(index -> mean[index] += 0.25f);
      bags.add(
          new SparseInstances(8, new int[] {0, 1, 2, 3, 4}, indices, new float[] {1, 1, 1, 1}));
    }
    Blocks blocks = Blocks.of(List.of(SparseBlock.ofMeans(bags)), context);

    Linear fit = new LeastSquares(blocks, 8, problem.targets(), () -> false).fit(PENALTY);

    problem.check(fit, new double[] {1, 1, 1, 1, 1, 1, 1, 1}, PENALTY, 0.02);
  }

  @Test
  void aFileGivesTheSameBitsAsMemoryEvenToAnInterruptedThreadAndLeavesNothing(
      @TempDir Path folder) {
    Problem problem = Problem.random(100, 30, 4);
    List<DenseBlock> blocks = problem.blocks(problem.scaler(), 32);
    Function<Iterable<DenseBlock>, double[][]> weights =
        stored ->
            new LeastSquares(Blocks.of(stored, context), 30, problem.targets(), () -> false)
                .fit(PENALTY)
                .weights();
    double[][] inMemory = weights.apply(blocks);

    Thread.currentThread().interrupt();
    try (BlockFile file = new BlockFile(folder, 100, 30)) {
      blocks.forEach(file::add);
      assertThat(weights.apply(file)).isDeepEqualTo(inMemory);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void anOpenFileHasNoNameSoThatAKillLeavesNothing(@TempDir Path folder) {
    try (BlockFile file = new BlockFile(folder, 1, 1)) {
      file.add(new DenseBlock(new int[1], new float[1]));
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aFolderThatCannotTakeTheFileIsNamedWithTheRemedy(@TempDir Path folder) {
    assertThatThrownBy(() -> new BlockFile(folder, Integer.MAX_VALUE, 1 << 24).close())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(folder.toString(), "MB are free", "java.io.tmpdir");
    assertThatThrownBy(() -> new BlockFile(folder.resolve("absent"), 1, 1).close())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("absent", "no such folder");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"9,19,0", "40,6,0", "40,30,21"})
  void leavingGroupsOutEqualsFittingWithoutThem(int rows, int width, int from) {
    Problem problem = Problem.random(rows, width, 2);
    Anchor anchor = anchor(problem);
    int[] groups = problem.targets().groups();

    double[][] scores = anchor.leaveGroupsOut(PENALTY, from);

    assertThat(scores).hasNumberOfRows(rows - from);
    for (int row = from; row < rows; row++) {
      int group = groups[row];
      double[] without =
          problem.expected(
              problem.scaler().factors(),
              PENALTY * anchor.meanWeight(),
              other -> groups[other] != group,
              1);
      assertThat(scores[row - from][1]).isCloseTo(without[row], within(1e-4));
    }
  }

  @Test
  void selectionTakesComplementaryFeaturesOverACopy() {
    Problem problem = Problem.random(300, 10, 3);
    for (int i = 0; i < 300; i++) {
      float[] x = problem.rows().get(i);
      x[2] += i % 3 == 0 ? 9 : 0;
      x[5] = x[2];
      x[8] += i % 3 == 1 ? 2 : 0;
      Arrays.fill(problem.targets().values()[i], -1);
      problem.targets().values()[i][i % 3] = 1;
    }

    assertThat(ForwardSelection.of(anchor(problem), 2, PENALTY)).containsExactly(2, 8);
  }
}
