package org.shapeletmil.kernels.internal.compute;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Measure;

/**
 * Patterns with the constants that every back end needs.
 *
 * <p>Euclidean and dot-product distances share one form, so that all loops round alike. With the
 * weights w = {@link #factor} z, a pattern z and an instance x = (v - shift) scale give
 *
 * <pre>
 * sum     = 0, then sum = fma(v[j], w[j], sum) for rising j
 * partial = fma(fma(shift, shiftWeight, sum), scale, normWeight * |x|^2)
 * result  = max(floor, partial + offset)
 * </pre>
 *
 * The last step never falls as {@code partial} rises, so a minimum may be taken before it.
 */
final class PatternSet {
  final Measure measure;
  final List<Instance> patterns;
  final int count;
  final int dimension;
  final float factor;
  final float normWeight;
  final float floor;
  final float[] shiftWeights;
  final float[] offsets;
  private long stored;

  PatternSet(Measure measure, List<Instance> patterns) {
    checkArgument(measure != Measure.CUSTOM, "a custom distance is evaluated by its kernel");
    checkArgument(!patterns.isEmpty(), "no patterns");
    this.measure = measure;
    this.patterns = List.copyOf(patterns);
    count = patterns.size();
    dimension = patterns.get(0).dimension();
    factor = measure == Measure.MANHATTAN ? 1 : measure == Measure.NEGATIVE_DOT ? -1 : -2;
    normWeight = measure == Measure.SQUARED_EUCLIDEAN ? 1 : 0;
    floor = measure == Measure.NEGATIVE_DOT ? Float.NEGATIVE_INFINITY : 0;
    shiftWeights = new float[count];
    offsets = new float[count];
    for (int p = 0; p < count; p++) {
      requireDimension(patterns.get(p).dimension());
      summarise(p);
    }
  }

  private void summarise(int pattern) {
    double sum = 0;
    double squares = 0;
    float[] values = storedValues(pattern);
    stored += values.length;
    for (float value : values) {
      sum += value;
      squares += (double) value * value;
    }
    if (!Float.isFinite((float) squares)) {
      throw new InputException("an instance is too large for single precision; scale the data");
    }
    shiftWeights[pattern] = (float) (-factor * sum);
    offsets[pattern] = (float) (normWeight * squares);
  }

  void requireDimension(int other) {
    if (other != dimension) {
      throw new InputException(
          "the kernel needs vectors of one length, but got " + dimension + " and " + other);
    }
  }

  /** Returns the values that a pattern stores: all of a dense one, those listed of a sparse one. */
  float[] storedValues(int pattern) {
    Instance instance = patterns.get(pattern);
    if (instance instanceof Instance.Dense dense) {
      return dense.values();
    }
    if (instance instanceof Instance.Sparse sparse) {
      return sparse.values();
    }
    throw new InputException("the kernel compares vectors and cannot read text");
  }

  /** Returns the coordinates of a pattern's {@link #storedValues}. */
  int[] coordinates(int pattern) {
    return patterns.get(pattern) instanceof Instance.Sparse sparse
        ? sparse.indices()
        : IntStream.range(0, dimension).toArray();
  }

  /** Returns how many values all patterns store together. */
  long storedCount() {
    return stored;
  }

  /**
   * Returns the weights in panels of {@code width} patterns, the last padded with zeros. Coordinate
   * j of pattern p is at {@code (p / width * dimension + j) * width + p % width}.
   */
  float[] panels(int width) {
    float[] panels = new float[Math.multiplyExact(roundUp(count, width), dimension)];
    for (int p = 0; p < count; p++) {
      pack(p, panels, p / width * dimension * width + p % width, width);
    }
    return panels;
  }

  private void pack(int pattern, float[] target, int start, int step) {
    float[] values = storedValues(pattern);
    if (patterns.get(pattern) instanceof Instance.Sparse sparse) {
      int[] indices = sparse.indices();
      for (int k = 0; k < values.length; k++) {
        target[start + indices[k] * step] = factor * values[k];
      }
    } else {
      for (int j = 0; j < values.length; j++) {
        target[start + j * step] = factor * values[j];
      }
    }
  }

  /** Turns a partial result into the distance. */
  float finish(float partial, int pattern) {
    float distance = partial + offsets[pattern];
    return distance < floor ? floor : distance;
  }

  /** Returns one value for each pattern, followed by zeros up to a whole number of panels. */
  static float[] padded(float[] values, int width) {
    return Arrays.copyOf(values, roundUp(values.length, width));
  }

  static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }
}
