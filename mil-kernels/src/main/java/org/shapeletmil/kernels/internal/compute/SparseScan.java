package org.shapeletmil.kernels.internal.compute;

import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.kernel.Measure;

/**
 * Sparse instances against an inverted index of the patterns, which holds only the coordinates that
 * some pattern uses. Only coordinates where both are non-zero add to a sum.
 */
final class SparseScan implements Scan<SparseInstances> {
  /** A coordinate that at least one pattern in this many uses is stored for all patterns. */
  private static final int FULL_COLUMN_SPARSITY = 4;

  private final PatternSet patterns;
  private final boolean manhattan;
  private final float[] offsets;

  /** The column of each coordinate; column 0 is empty. */
  private final int[] columnOf;

  private final float[][] weights;

  /** The pattern of each weight, unless the column has a weight for every pattern. */
  private final int[][] owners;

  SparseScan(PatternSet patterns) {
    this.patterns = patterns;
    manhattan = patterns.measure == Measure.MANHATTAN;
    offsets = patterns.offsets.clone();
    columnOf = new int[patterns.dimension];
    int[] sizes = new int[(int) Math.min(patterns.dimension, patterns.storedCount()) + 1];
    int columns = numberColumns(sizes);
    weights = new float[columns][];
    owners = new int[columns][];
    for (int c = 0; c < columns; c++) {
      boolean full = sizes[c] * FULL_COLUMN_SPARSITY >= patterns.count;
      weights[c] = new float[full ? patterns.count : sizes[c]];
      owners[c] = new int[full ? 0 : sizes[c]];
    }
    for (int p = 0; p < patterns.count; p++) {
      enter(p, sizes);
    }
  }

  private int numberColumns(int[] sizes) {
    int columns = 1;
    for (int p = 0; p < patterns.count; p++) {
      float[] values = patterns.storedValues(p);
      int[] coordinates = patterns.coordinates(p);
      for (int k = 0; k < values.length; k++) {
        if (values[k] != 0) {
          int coordinate = coordinates[k];
          if (columnOf[coordinate] == 0) {
            columnOf[coordinate] = columns++;
          }
          sizes[columnOf[coordinate]]++;
        }
      }
    }
    return columns;
  }

  private void enter(int pattern, int[] free) {
    float[] values = patterns.storedValues(pattern);
    int[] coordinates = patterns.coordinates(pattern);
    for (int k = 0; k < values.length; k++) {
      if (values[k] == 0) {
        continue;
      }
      int column = columnOf[coordinates[k]];
      int slot = pattern;
      if (owners[column].length > 0) {
        slot = --free[column];
        owners[column][slot] = pattern;
      }
      weights[column][slot] = patterns.factor * values[k];
      if (manhattan) {
        offsets[pattern] += Math.abs(values[k]);
      }
    }
  }

  @Override
  public float[] distances(SparseInstances bag, int from, int to) {
    float[] block = new float[Math.multiplyExact(to - from, patterns.count)];
    float[] sums = new float[patterns.count];
    for (int i = from; i < to; i++) {
      float norm = accumulate(bag, i, sums);
      int row = (i - from) * sums.length;
      for (int p = 0; p < sums.length; p++) {
        float distance = sums[p] + norm + offsets[p];
        block[row + p] = distance < patterns.floor ? patterns.floor : distance;
        sums[p] = 0;
      }
    }
    return block;
  }

  /** Adds the shared coordinates' terms, and returns the instance's distance to the origin. */
  private float accumulate(SparseInstances bag, int instance, float[] sums) {
    float norm = 0;
    for (int k = bag.starts()[instance]; k < bag.starts()[instance + 1]; k++) {
      float value = bag.values()[k];
      int column = columnOf[bag.indices()[k]];
      if (manhattan) {
        norm += Math.abs(value);
        addOverlaps(value, weights[column], owners[column], sums);
      } else {
        norm += value * value;
        addProducts(value, weights[column], owners[column], sums);
      }
    }
    return manhattan ? norm : patterns.normWeight * norm;
  }

  private static void addProducts(float value, float[] weights, int[] owners, float[] sums) {
    if (owners.length == 0) {
      for (int p = 0; p < weights.length; p++) {
        sums[p] = Fma.apply(value, weights[p], sums[p]);
      }
    } else {
      for (int k = 0; k < owners.length; k++) {
        sums[owners[k]] = Fma.apply(value, weights[k], sums[owners[k]]);
      }
    }
  }

  private static void addOverlaps(float value, float[] weights, int[] owners, float[] sums) {
    for (int k = 0; k < weights.length; k++) {
      sums[owners.length == 0 ? k : owners[k]] +=
          Math.abs(value - weights[k]) - Math.abs(value) - Math.abs(weights[k]);
    }
  }
}
