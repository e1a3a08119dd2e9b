package org.shapeletmil.timeseries;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

/** Generated data with a known answer. The classes take turns, and a seed fixes the result. */
public final class Synthetic {
  private static final int BAG_FEATURES = 10;

  private Synthetic() {}

  /**
   * Returns noisy series of the classes {@code cylinder}, {@code bell} and {@code funnel} (Saito
   * 1994): a plateau, a rising ramp or a falling ramp of random height, start and width.
   */
  public static Dataset cylinderBellFunnel(int count, int length, long seed) {
    require(count, length, 8);
    List<String> shapes = List.of("cylinder", "bell", "funnel");
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      double[] values = noise(length, 1, random);
      int start = (int) (length * (1 + random.nextDouble()) / 8);
      int end = Math.min(length - 1, start + (int) (length * (1 + 2 * random.nextDouble()) / 4));
      double height = 6 + random.nextGaussian();
      for (int t = start; t <= end; t++) {
        double ramp = (t - start) / (double) (end - start);
        values[t] += height * (i % 3 == 0 ? 1 : i % 3 == 1 ? ramp : 1 - ramp);
      }
      data.add(Series.of(values), shapes.get(i % 3));
    }
    return data.build();
  }

  /**
   * Returns noise of the class {@code noise}, and of the class {@code motif} noise in which one
   * period of a sine, an eighth of the length long, lies at a random place.
   */
  public static Dataset motif(int count, int length, long seed) {
    require(count, length, 8);
    Random random = new Random(seed);
    int width = Math.max(6, length / 8);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      double[] values = noise(length, 0.5, random);
      if (i % 2 == 0) {
        int start = random.nextInt(length - width + 1);
        for (int t = 0; t < width; t++) {
          values[start + t] += 2 * Math.sin(2 * Math.PI * t / (width - 1));
        }
      }
      data.add(Series.of(values), i % 2 == 0 ? "motif" : "noise");
    }
    return data.build();
  }

  /**
   * Returns bags of standard normal vectors with ten features. In each {@code positive} bag one
   * instance, the witness, lies near a fixed point instead; a {@code negative} bag has none.
   */
  public static Dataset bags(int count, int instancesPerBag, long seed) {
    require(count, instancesPerBag, 1);
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < count; i++) {
      double[][] instances = new double[instancesPerBag][];
      Arrays.setAll(instances, j -> noise(BAG_FEATURES, 1, random));
      if (i % 2 == 0) {
        double[] witness = instances[random.nextInt(instancesPerBag)];
        Arrays.setAll(witness, j -> (j % 2 == 0 ? 2 : -2) + witness[j] / 2);
      }
      data.add(Bag.of(instances), i % 2 == 0 ? "positive" : "negative");
    }
    return data.build();
  }

  private static double[] noise(int length, double deviation, Random random) {
    double[] values = new double[length];
    Arrays.setAll(values, t -> deviation * random.nextGaussian());
    return values;
  }

  private static void require(int count, int length, int shortest) {
    if (count < 1 || length < shortest) {
      throw new InputException(
          "the count must be at least 1 and the length at least "
              + shortest
              + ", not "
              + count
              + " and "
              + length);
    }
  }
}
