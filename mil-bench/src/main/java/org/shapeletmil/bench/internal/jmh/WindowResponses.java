package org.shapeletmil.bench.internal.jmh;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.timeseries.Synthetic;

/**
 * Stored Gaussian responses of generated series to random windows, so that a solver benchmark
 * spends no time on kernels. Series with an even index are the positive ones.
 */
final class WindowResponses implements Responses {
  private static final int WINDOW = 20;

  private final double gamma;
  private final double[][] patterns;

  /** By bag, candidate and instance. */
  private final double[][][] columns;

  /** The same values by bag, instance and candidate. */
  private final double[][][] rows;

  WindowResponses(int bags, int instances, int candidates, double gamma) {
    this.gamma = gamma;
    List<double[]> series =
        Synthetic.motif(bags, instances + WINDOW - 1, 1).samples().stream()
            .map(sample -> ((Series) sample).channel(0))
            .toList();
    Random random = new Random(1);
    patterns = new double[candidates][];
    for (int z = 0; z < candidates; z++) {
      int start = random.nextInt(instances);
      patterns[z] = Arrays.copyOfRange(series.get(z % bags), start, start + WINDOW);
    }
    columns = new double[bags][candidates][instances];
    rows = new double[bags][instances][candidates];
    for (int bag = 0; bag < bags; bag++) {
      for (int z = 0; z < candidates; z++) {
        for (int x = 0; x < instances; x++) {
          columns[bag][z][x] = (float) kernel(series.get(bag), x, patterns[z]);
          rows[bag][x][z] = columns[bag][z][x];
        }
      }
    }
  }

  private double kernel(double[] series, int start, double[] pattern) {
    double distance = 0;
    for (int j = 0; j < WINDOW; j++) {
      distance += (series[start + j] - pattern[j]) * (series[start + j] - pattern[j]);
    }
    return Math.exp(-gamma * distance / WINDOW);
  }

  static int label(int bag) {
    return bag % 2 == 0 ? 1 : -1;
  }

  /** Returns y_i h(B_i) for every bag. */
  double[] margins(Combination alpha) {
    double[] margins = maxima(alpha, IntStream.range(0, bags()).toArray()).values();
    Arrays.setAll(margins, bag -> label(bag) * margins[bag]);
    return margins;
  }

  @Override
  public int bags() {
    return rows.length;
  }

  @Override
  public int candidates() {
    return patterns.length;
  }

  @Override
  public int instances(int bag) {
    return rows[bag].length;
  }

  @Override
  public double[] row(int bag, int instance) {
    return rows[bag][instance].clone();
  }

  @Override
  public Maxima maxima(Combination alpha, int[] bags) {
    int[] best = new int[bags.length];
    double[] highest = new double[bags.length];
    for (int b = 0; b < bags.length; b++) {
      double[] sums = new double[instances(bags[b])];
      for (int k = 0; k < alpha.candidates().length; k++) {
        double[] column = columns[bags[b]][alpha.candidates()[k]];
        double coefficient = alpha.coefficients()[k];
        for (int x = 0; x < sums.length; x++) {
          sums[x] += coefficient * column[x];
        }
      }
      int at = 0;
      double top = sums[0];
      for (int x = 1; x < sums.length; x++) {
        if (sums[x] > top) {
          at = x;
          top = sums[x];
        }
      }
      best[b] = at;
      highest[b] = top;
    }
    return new Maxima(best, highest);
  }

  @Override
  public double[][] gram() {
    return Arrays.stream(patterns)
        .map(x -> Arrays.stream(patterns).mapToDouble(z -> kernel(x, 0, z)).toArray())
        .toArray(double[][]::new);
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return true;
  }
}
