package org.shapeletmil.boost.internal.fit;

import java.util.Arrays;
import org.shapeletmil.api.learn.TrainingContext;

/** The responses of all rows, wherever they lie: in memory, in a file or on a cluster. */
public interface Blocks {
  /** Returns blocks that this process can read. */
  static Blocks of(Iterable<? extends Block> blocks, TrainingContext context) {
    return new Blocks() {
      @Override
      public double[][] sum(Gradient gradient) {
        return gradient.over(blocks.iterator(), context);
      }

      @Override
      public double[] times(double[] vector, int rows) {
        double[] products = new double[rows];
        for (Block block : blocks) {
          double[] own = block.times(new double[][] {vector}, context)[0];
          for (int i = 0; i < own.length; i++) {
            products[block.rows()[i]] = own[i];
          }
        }
        return products;
      }
    };
  }

  /** Makes one pass over the blocks, and returns the gradient by output and then by response. */
  double[][] sum(Gradient gradient);

  /** Makes one pass, and returns each of so many rows' product with a vector. */
  double[] times(double[] vector, int rows);

  /** Makes one pass, and returns the sum of the rows, of this width, each times its factor. */
  default double[] combine(double[] factors, int width) {
    Linear one = new Linear(new double[] {1}, new double[1][width], new double[width]);
    double[][] zeros = new double[factors.length][];
    Arrays.fill(zeros, new double[1]);
    return sum(new Gradient(new Targets(zeros, factors, new int[0]), one))[0];
  }
}
