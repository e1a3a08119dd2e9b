package org.shapeletmil.bench.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DualSvmTest {
  private static final int POINTS = 90;
  private static final double GAMMA = 0.4;

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 30, 10_000})
  void matchesLibsvmFromColdAndAfterEachRelabelling(double cost) {
    Random random = new Random(7);
    double[][] points = new double[POINTS][];
    Arrays.setAll(points, i -> random.doubles(4, -2, 2).toArray());
    // No row is kept, so this also covers a matrix that does not fit the heap.
    DualSvm ours = new DualSvm(new RowCache(POINTS, List.of(), i -> kernelRow(points, i)));

    for (int round = 0; round < 4; round++) {
      int[] labels = new int[POINTS];
      Arrays.setAll(
          labels,
          i -> random.nextInt(5) == 0 ? 0 : points[i][0] + random.nextGaussian() > 0 ? 1 : -1);
      IntStream.range(0, POINTS).forEach(i -> ours.label(i, labels[i], cost));
      ours.solve(() -> false);

      svm_model reference = libsvm(points, labels, cost);
      for (int i = 0; i < POINTS; i++) {
        double[] value = new double[1];
        svm.svm_predict_values(reference, nodes(points[i]), value);
        assertThat(ours.output(i)).isCloseTo(reference.label[0] * value[0], within(5e-3));
      }
    }
    assertThat(ours.wasLimitedByCost()).isEqualTo(cost < 10_000);
  }

  private static float[] kernelRow(double[][] points, int i) {
    float[] row = new float[points.length];
    for (int j = 0; j < row.length; j++) {
      row[j] = (float) Math.exp(-GAMMA * Math.pow(MathArrays.distance(points[i], points[j]), 2));
    }
    return row;
  }

  private static svm_model libsvm(double[][] points, int[] labels, double cost) {
    int[] used = IntStream.range(0, POINTS).filter(i -> labels[i] != 0).toArray();
    svm_problem problem = new svm_problem();
    problem.l = used.length;
    problem.y = Arrays.stream(used).mapToDouble(i -> labels[i]).toArray();
    problem.x = Arrays.stream(used).mapToObj(i -> nodes(points[i])).toArray(svm_node[][]::new);
    svm_parameter parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.C_SVC;
    parameters.kernel_type = svm_parameter.RBF;
    parameters.gamma = GAMMA;
    parameters.C = cost;
    parameters.eps = 1e-6;
    parameters.cache_size = 10;
    svm.svm_set_print_string_function(line -> {});
    return svm.svm_train(problem, parameters);
  }

  private static svm_node[] nodes(double[] point) {
    svm_node[] nodes = new svm_node[point.length];
    for (int j = 0; j < nodes.length; j++) {
      nodes[j] = new svm_node();
      nodes[j].index = j + 1;
      nodes[j].value = point[j];
    }
    return nodes;
  }
}
