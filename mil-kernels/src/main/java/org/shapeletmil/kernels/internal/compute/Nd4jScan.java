package org.shapeletmil.kernels.internal.compute;

import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.shapeletmil.api.instance.DenseInstances;

/**
 * Dense instances through ND4J's matrix product. A BLAS sums in an order that depends on the shape
 * of the block, so it works on doubles here: rounding to floats then hides that order.
 */
final class Nd4jScan implements Scan<DenseInstances> {
  private final PatternSet patterns;

  /**
   * The weights, pattern by pattern. They stay on the heap, so no native memory outlives a call.
   */
  private final double[] weights;

  Nd4jScan(PatternSet patterns) {
    this.patterns = patterns;
    float[] rows = patterns.panels(1);
    weights = new double[rows.length];
    Arrays.setAll(weights, k -> rows[k]);
  }

  /** Loads the native libraries, so that a failure shows before training does. */
  static void start() {
    Nd4j.getBlasWrapper();
  }

  @Override
  public float[] distances(DenseInstances bag, int from, int to) {
    int count = patterns.count;
    float[] block = new float[Math.multiplyExact(to - from, count)];
    if (from == to) {
      return block;
    }
    double[] products = multiply(unpack(bag, from, to), to - from);
    for (int i = from; i < to; i++) {
      float norm = patterns.normWeight * bag.squaredNorms()[i];
      int row = (i - from) * count;
      for (int p = 0; p < count; p++) {
        block[row + p] = patterns.finish((float) products[row + p] + norm, p);
      }
    }
    return block;
  }

  private static double[] unpack(DenseInstances bag, int from, int to) {
    int dimension = bag.dimension();
    double[] rows = new double[Math.multiplyExact(to - from, dimension)];
    for (int i = from; i < to; i++) {
      for (int j = 0; j < dimension; j++) {
        rows[(i - from) * dimension + j] =
            (bag.data()[i * bag.stride() + j * bag.step()] - bag.shift()[i]) * bag.scale()[i];
      }
    }
    return rows;
  }

  /** Rows in Java's order are columns in the order of the BLAS, so nothing is transposed. */
  @SuppressWarnings("try") // Arrays in a caller's workspace could not be closed, and would fill it.
  private double[] multiply(double[] rows, int size) {
    try (MemoryWorkspace outside = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        INDArray left = matrix(patterns.dimension, patterns.count);
        INDArray right = matrix(patterns.dimension, size);
        INDArray product = matrix(patterns.count, size)) {
      left.data().asNioDouble().put(weights);
      right.data().asNioDouble().put(rows);
      Nd4j.gemm(left, right, product, true, false, 1, 0);
      double[] result = new double[patterns.count * size];
      product.data().asNioDouble().get(result);
      return result;
    }
  }

  private static INDArray matrix(long rows, long columns) {
    return Nd4j.createUninitialized(DataType.DOUBLE, new long[] {rows, columns}, 'f');
  }
}
