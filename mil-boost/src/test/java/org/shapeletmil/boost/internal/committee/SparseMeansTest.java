package org.shapeletmil.boost.internal.committee;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.boost.internal.sampling.LabelTable;

class SparseMeansTest {
  @Test
  void theDirectionIsThatOfTheNormalEquations() {
    int rows = 30;
    int dimension = 8;
    Random random = new Random(1);
    // The last column is the target.
    double[][] table = new double[rows][dimension + 1];
    List<Instances> bags = new ArrayList<>();
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < rows; row++) {
      int[] indices = random.ints(4, 0, dimension - row % 2).toArray();
      for (int index : indices) {
        table[row][index] += 0.25;
      }
      table[row][dimension] = row % 2;
      bags.add(
          new SparseInstances(
              dimension, new int[] {0, 1, 2, 3, 4}, indices, new float[] {1, 1, 1, 1}));
      data.add(new Sequence("row " + row), "c" + row % 2);
    }
    RealMatrix all = new Covariance(table, false).getCovarianceMatrix();
    RealMatrix covariance = all.getSubMatrix(0, dimension - 1, 0, dimension - 1);
    RealMatrix ridge =
        MatrixUtils.createRealIdentityMatrix(dimension)
            .scalarMultiply(2 * covariance.getTrace() / rows);
    RealVector expected =
        new LUDecomposition(covariance.add(ridge))
            .getSolver()
            .solve(all.getColumnVector(dimension).getSubVector(0, dimension));

    LabelTable labels = LabelTable.of(data.build());
    double[] direction = new SparseMeans(bags).direction(labels, labels.rows(), 1, 2, () -> false);
    assertThat(expected.getDistance(MatrixUtils.createRealVector(direction)))
        .isLessThan(0.03 * expected.getNorm());
  }
}
