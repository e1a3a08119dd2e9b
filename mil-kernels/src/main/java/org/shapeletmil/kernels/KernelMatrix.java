package org.shapeletmil.kernels;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * The values of any kernel between two lists of instances: entry [i][j] is K(x_i, z_j). They are
 * computed as in training, in blocks and in single precision, on the caller's thread.
 *
 * <pre>{@code double[][] gram = KernelMatrix.of("gaussian:gamma=0.5", vectors, vectors);}</pre>
 */
public final class KernelMatrix {
  private static final int ROWS_PER_BLOCK = 256;

  /** A squared distance below this share of the two squared lengths has lost too many digits. */
  private static final double CANCELLED = 1.0 / 64;

  private KernelMatrix() {}

  /**
   * Returns the matrix between vectors, under the kernel that a spec names.
   *
   * @throws InputException if the kernel is unknown or does not suit the vectors
   */
  public static double[][] of(String kernel, double[][] x, double[][] z) {
    Kernel<?> created = create(kernel);
    double[] origin = z.length == 0 ? new double[0] : origin(created, z);
    return of(created, vectors(x, origin), vectors(z, origin));
  }

  /**
   * Returns the matrix between strings, under the kernel that a spec names.
   *
   * @throws InputException if the kernel is unknown or does not suit the strings
   */
  public static double[][] of(String kernel, String[] x, String[] z) {
    return of(
        create(kernel),
        Arrays.stream(x).map(Instance.Text::new).toList(),
        Arrays.stream(z).map(Instance.Text::new).toList());
  }

  /**
   * Returns the matrix between any instances, sparse ones too, under any kernel.
   *
   * @throws InputException if the kernel does not suit the instances
   */
  public static double[][] of(
      Kernel<?> kernel, List<? extends Instance> x, List<? extends Instance> z) {
    double[][] matrix = new double[x.size()][z.size()];
    if (x.isEmpty() || z.isEmpty()) {
      return matrix;
    }
    check(kernel, Iterables.concat(x, z), z.get(0).dimension());
    ComputeBackend compute = Plugins.load().computeBackends().create(Spec.of("auto"));
    Instances rows = Instances.of(x);
    double[] lengths = z.stream().mapToDouble(KernelMatrix::squaredLength).toArray();
    // A kernel's profile may depend on the length of z.
    Map<Integer, List<Integer>> byLength =
        IntStream.range(0, z.size())
            .boxed()
            .collect(Collectors.groupingBy(j -> z.get(j).dimension()));
    byLength.forEach(
        (length, columns) -> {
          PatternScanner scanner =
              PatternScanner.of(kernel, columns.stream().<Instance>map(z::get).toList(), compute);
          int[] places = Ints.toArray(columns);
          for (int from = 0; from < matrix.length; from += ROWS_PER_BLOCK) {
            float[] block =
                scanner.distances(rows, from, Math.min(matrix.length, from + ROWS_PER_BLOCK));
            if (kernel.profile(length).measure() == Measure.SQUARED_EUCLIDEAN) {
              measureNearPairs(
                  block, x.subList(from, from + block.length / places.length), z, lengths);
            }
            kernel.profile(length).applyAll(block, compute);
            spread(block, places, matrix, from);
          }
        });
    return matrix;
  }

  /**
   * Back ends get a squared distance from the lengths and the dot product, which cancel for near
   * vectors. Those pairs are measured directly, so that K(x, x) is exact at any scale.
   */
  private static void measureNearPairs(
      float[] block, List<? extends Instance> x, List<? extends Instance> z, double[] lengths) {
    for (int i = 0, at = 0; i < x.size(); i++) {
      double own = squaredLength(x.get(i));
      for (int j = 0; j < lengths.length; j++, at++) {
        if (block[at] < CANCELLED * (own + lengths[j])) {
          double[] a = x.get(i).toArray();
          double[] b = z.get(j).toArray();
          double sum = 0;
          for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
          }
          block[at] = (float) sum;
        }
      }
    }
  }

  private static double squaredLength(Instance instance) {
    float[] values =
        instance instanceof Instance.Dense dense
            ? dense.values()
            : instance instanceof Instance.Sparse sparse ? sparse.values() : new float[0];
    return IntStream.range(0, values.length).mapToDouble(k -> (double) values[k] * values[k]).sum();
  }

  private static void spread(float[] block, int[] columns, double[][] matrix, int from) {
    for (int at = 0, i = from; at < block.length; i++) {
      for (int column : columns) {
        if (!Float.isFinite(block[at])) {
          throw new InputException(
              "the kernel value in row %s and column %s is %s; look for NaN or very large values"
                  .formatted(i, column, block[at]));
        }
        matrix[i][column] = block[at++];
      }
    }
  }

  private static Kernel<?> create(String spec) {
    return Plugins.load().kernels().create(Spec.parse(spec));
  }

  private static void check(Kernel<?> kernel, Iterable<? extends Instance> all, int length) {
    for (Instance instance : all) {
      if (kernel.readsText() != instance instanceof Instance.Text) {
        throw new InputException(
            "the kernel compares "
                + (kernel.readsText() ? "strings, not vectors" : "vectors, not strings"));
      }
      if (instance.dimension() == 0 && !kernel.readsText()) {
        throw new InputException("a vector has no coordinates");
      }
      if (instance.dimension() != length
          && !(kernel.acceptsUnequalLengths()
              && kernel.profile(length).measure() == Measure.CUSTOM)) {
        throw new InputException(
            "the kernel needs instances of one length, not %s and %s"
                .formatted(length, instance.dimension()));
      }
    }
  }

  /**
   * Far from 0, single precision would lose the differences between vectors. A kernel that depends
   * on those alone gets them around their mean.
   */
  private static double[] origin(Kernel<?> kernel, double[][] vectors) {
    Measure measure = kernel.profile(vectors[0].length).measure();
    double[] mean =
        new double
            [measure == Measure.CUSTOM || measure == Measure.NEGATIVE_DOT ? 0 : vectors[0].length];
    for (double[] vector : vectors) {
      for (int j = 0; j < Math.min(mean.length, vector.length); j++) {
        mean[j] += vector[j] / vectors.length;
      }
    }
    return mean;
  }

  private static List<Instance> vectors(double[][] vectors, double[] origin) {
    List<Instance> instances = new ArrayList<>();
    for (double[] vector : vectors) {
      float[] values = new float[vector.length];
      for (int j = 0; j < values.length; j++) {
        values[j] = (float) (vector[j] - (j < origin.length ? origin[j] : 0));
        if (!Float.isFinite(values[j])) {
          throw new InputException(
              "coordinate " + j + " of a vector is not finite in single precision");
        }
      }
      instances.add(new Instance.Dense(values));
    }
    return instances;
  }
}
