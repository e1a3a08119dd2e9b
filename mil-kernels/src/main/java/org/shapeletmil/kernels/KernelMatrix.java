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
            kernel.profile(length).applyAll(block, compute);
            spread(block, places, matrix, from);
          }
        });
    return matrix;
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
      if (instance.dimension() != length && !kernel.acceptsUnequalLengths()) {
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
