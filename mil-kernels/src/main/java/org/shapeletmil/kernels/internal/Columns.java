package org.shapeletmil.kernels.internal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Patterns of one length, transposed. A recurrence that is serial along one pattern is independent
 * across patterns, so its innermost loop runs along a column, where the JIT can vectorise it.
 *
 * @param values coordinate j of pattern p at {@code values[j][p]}
 * @param count the number of patterns
 */
public record Columns(double[][] values, int count) {
  /** Computes one number for each pattern. */
  @FunctionalInterface
  public interface Sweep {
    /** Returns a new array with the result of x and each pattern. */
    double[] run(double[] x, Columns patterns);

    /** Returns the result of one pair. */
    default double pair(double[] x, double[] z) {
      return run(x, transpose(List.of(z)))[0];
    }

    /** Prepares patterns of any lengths, and returns the function from x to their results. */
    default Function<double[], double[]> prepare(List<double[]> patterns) {
      Map<Integer, List<Integer>> byLength =
          IntStream.range(0, patterns.size())
              .boxed()
              .collect(Collectors.groupingBy(p -> patterns.get(p).length));
      List<Group> groups = new ArrayList<>();
      for (List<Integer> members : byLength.values()) {
        groups.add(
            new Group(Ints.toArray(members), transpose(Lists.transform(members, patterns::get))));
      }
      if (groups.size() == 1) {
        return x -> run(x, groups.get(0).columns());
      }
      return x -> {
        double[] results = new double[patterns.size()];
        for (Group group : groups) {
          double[] part = run(x, group.columns());
          for (int k = 0; k < part.length; k++) {
            results[group.members()[k]] = part[k];
          }
        }
        return results;
      };
    }
  }

  private record Group(int[] members, Columns columns) {}

  private static Columns transpose(List<double[]> patterns) {
    double[][] values = new double[patterns.get(0).length][patterns.size()];
    for (int p = 0; p < patterns.size(); p++) {
      double[] pattern = patterns.get(p);
      for (int j = 0; j < values.length; j++) {
        values[j][p] = pattern[j];
      }
    }
    return new Columns(values, patterns.size());
  }

  /** Returns the patterns' length. */
  public int length() {
    return values.length;
  }

  /** Adds to each sum the dot product of x and the first coordinates of its pattern. */
  public void addProducts(double[] x, double[] sums) {
    for (int j = 0; j < x.length; j++) {
      double value = x[j];
      double[] column = values[j];
      if (value != 0) {
        for (int p = 0; p < sums.length; p++) {
          sums[p] += value * column[p];
        }
      }
    }
  }

  /** Rounds results to the precision in which distances are passed on. */
  public static float[] toFloats(double[] results) {
    float[] rounded = new float[results.length];
    for (int p = 0; p < rounded.length; p++) {
      rounded[p] = (float) results[p];
    }
    return rounded;
  }
}
