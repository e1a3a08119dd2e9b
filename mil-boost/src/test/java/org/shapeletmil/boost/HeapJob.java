package org.shapeletmil.boost;

import java.util.Arrays;
import java.util.Random;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

/** Trains on generated data in a JVM of its own, and prints "trained" or the refusal. */
final class HeapJob {
  private HeapJob() {}

  /** Takes the preset, then bags or series, and their number, size, dimension and classes. */
  public static void main(String[] args) {
    int[] shape = Arrays.stream(args).skip(2).mapToInt(Integer::parseInt).toArray();
    Random random = new Random(1);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < shape[0]; row++) {
      int label = row % shape[3];
      double[][] values = new double[shape[1]][];
      Arrays.setAll(
          values,
          i ->
              random.doubles(shape[2]).map(noise -> noise + Math.sin(label * (i + 1.0))).toArray());
      data.add(
          args[1].equals("bags")
              ? Bag.of(values)
              : Series.of(Arrays.stream(values).mapToDouble(step -> step[0]).toArray()),
          "c" + label);
    }
    try {
      Mil.Builder trainer = Mil.trainer().preset(args[0]).threads(2).option("max-rounds", 2);
      (args[0].equals("paper")
              ? trainer.kernel("gaussian:gamma=0.1").nu(0.2).option("reducer", "kmeans:count=8")
              : trainer.option("members", 8))
          .build()
          .train(data.build());
      System.out.println("trained");
    } catch (InputException e) {
      System.out.println(e.getMessage());
    }
  }
}
