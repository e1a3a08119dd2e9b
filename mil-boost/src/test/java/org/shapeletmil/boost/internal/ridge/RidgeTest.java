package org.shapeletmil.boost.internal.ridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import com.google.common.primitives.Floats;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.WiredTrainer;
import org.shapeletmil.boost.internal.sampling.LabelTable;

class RidgeTest {
  private static final double PENALTY = 0.3;

  private final TrainingContext context =
      WiredTrainer.wire(
              TrainingOptions.defaults(), Plugins.load(), ProgressListener.NONE, List.of())
          .start();

  /** Three classes; the rows form groups of one or two. */
  private static ResponseMatrix random(int rows, int features, long seed) {
    Random random = new Random(seed);
    List<float[]> responses =
        Stream.generate(() -> Floats.toArray(random.doubles(features, -1, 2).boxed().toList()))
            .limit(rows)
            .toList();
    return new ResponseMatrix(
        responses,
        new LabelTable(
            new Schema(DataKind.SERIES, 1, false, List.of()),
            Classes.of(List.of("a", "b", "c")),
            IntStream.range(0, rows).map(row -> row % 3).toArray(),
            random.doubles(rows, 0.5, 3).toArray(),
            new int[rows],
            IntStream.range(0, rows).map(row -> row * 2 / 3).toArray(),
            0));
  }

  private static Standardiser scaler(ResponseMatrix responses) {
    double[] equal = new double[responses.width()];
    Arrays.fill(equal, 1);
    return Standardiser.fit(responses).weighted(equal);
  }

  /** Solves the normal equations on some rows with Commons Math, and scores one row. */
  private static double expected(
      ResponseMatrix all, Standardiser scaler, IntPredicate seen, int scored, int output) {
    int width = all.width();
    double meanWeight = Stats.meanOf(all.labels().weights());
    IntFunction<RealVector> row =
        i ->
            new ArrayRealVector(
                IntStream.rangeClosed(0, width)
                    .mapToDouble(j -> j == width ? 1 : all.rows().get(i)[j] * scaler.factors()[j])
                    .toArray());
    RealMatrix normal = MatrixUtils.createRealIdentityMatrix(width + 1).scalarMultiply(PENALTY);
    normal.setEntry(width, width, 0);
    RealVector right = new ArrayRealVector(width + 1);
    for (int i : IntStream.range(0, all.rows().size()).filter(seen).toArray()) {
      RealVector weighted = row.apply(i).mapMultiply(all.labels().weights()[i] / meanWeight);
      normal = normal.add(weighted.outerProduct(row.apply(i)));
      right = right.add(weighted.mapMultiply(all.labels().classOf()[i] == output ? 1 : -1));
    }
    return new LUDecomposition(normal).getSolver().solve(right).dotProduct(row.apply(scored));
  }

  @ParameterizedTest
  @CsvSource({"7,19", "19,19", "71,6", "70,37"})
  void rowsAndSummedMomentsBothGiveTheMinimum(int rows, int features) {
    ResponseMatrix responses = random(rows, features, 1);
    Standardiser scaler = scaler(responses);
    double[] sums = new double[Moments.length(features, 3)];
    for (int i = 0; i < rows; i += 5) {
      Moments part = new Moments(features, 3);
      part.add(responses.subset(IntStream.range(i, Math.min(rows, i + 5)).toArray()), scaler);
      part.addTo(sums);
    }
    for (WeightedSum sum :
        List.of(
            new Ridge(new Design(responses, scaler), context).fit(PENALTY),
            Moments.of(sums, features, 3).fit(scaler, PENALTY))) {
      for (int output = 0; output < 3; output++) {
        assertThat(sum.scores(responses.pick(output, scaler.columns()))[output])
            .isCloseTo(expected(responses, scaler, row -> true, output, output), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"9,19,0", "40,6,0", "40,30,21"})
  void leavingGroupsOutEqualsFittingWithoutThem(int rows, int features, int from) {
    ResponseMatrix responses = random(rows, features, 2);
    Standardiser scaler = scaler(responses);
    int[] groups = responses.labels().groups();
    double[][] scores =
        new Ridge(new Design(responses, scaler), context).leaveGroupsOut(PENALTY, from).scores();
    assertThat(scores).hasNumberOfRows(rows - from);
    for (int row = from; row < rows; row++) {
      int group = groups[row];
      assertThat(scores[row - from][1])
          .isCloseTo(
              expected(responses, scaler, other -> groups[other] != group, row, 1), within(1e-4));
    }
  }

  @Test
  void selectionTakesComplementaryFeaturesOverACopy() {
    ResponseMatrix responses = random(300, 10, 3);
    for (int i = 0; i < 300; i++) {
      float[] x = responses.rows().get(i);
      x[2] += i % 3 == 0 ? 9 : 0;
      x[5] = x[2];
      x[8] += i % 3 == 1 ? 2 : 0;
    }
    assertThat(ForwardSelection.of(new Design(responses, scaler(responses)), 2, PENALTY))
        .containsExactly(2, 8);
  }
}
