package org.shapeletmil.boost.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * A block that lists the responses that are not 0. Its rows are the first of the targets.
 *
 * @param width the number of responses
 * @param indices by row, which responses it lists
 * @param values by row, those responses
 */
public record SparseBlock(int width, List<int[]> indices, List<float[]> values) implements Block {
  /** Returns the mean instances of some sparse bags. It reads each bag once, and keeps none. */
  public static SparseBlock ofMeans(List<Instances> bags) {
    int width = ((SparseInstances) bags.get(0)).dimension();
    SparseBlock block = new SparseBlock(width, new ArrayList<>(), new ArrayList<>());
    float[] sums = new float[width];
    bags.forEach(bag -> block.addMean((SparseInstances) bag, sums));
    return block;
  }

  private void addMean(SparseInstances bag, float[] sums) {
    int entries = bag.starts()[bag.size()];
    for (int k = 0; k < entries; k++) {
      sums[bag.indices()[k]] += bag.values()[k];
    }
    int[] used = new int[entries];
    float[] means = new float[entries];
    int count = 0;
    for (int k = 0; k < entries; k++) {
      int index = bag.indices()[k];
      if (sums[index] != 0) {
        used[count] = index;
        means[count++] = sums[index] / (float) bag.size();
        sums[index] = 0;
      }
    }
    indices.add(Arrays.copyOf(used, count));
    values.add(Arrays.copyOf(means, count));
  }

  /** Returns some of the rows. */
  public SparseBlock subset(int[] rows) {
    return new SparseBlock(
        width,
        Arrays.stream(rows).mapToObj(indices::get).toList(),
        Arrays.stream(rows).mapToObj(values::get).toList());
  }

  @Override
  public int[] rows() {
    return IntStream.range(0, values.size()).toArray();
  }

  @Override
  public double[][] times(double[][] vectors, TrainingContext context) {
    double[][] products = new double[vectors.length][values.size()];
    for (int c = 0; c < vectors.length; c++) {
      double[] vector = vectors[c];
      for (int row = 0; row < values.size(); row++) {
        int[] used = indices.get(row);
        float[] own = values.get(row);
        double sum = 0;
        for (int k = 0; k < used.length; k++) {
          sum += own[k] * vector[used[k]];
        }
        products[c][row] = sum;
      }
    }
    return products;
  }

  @Override
  public void addTo(double[][] sums, double[][] factors, TrainingContext context) {
    for (int c = 0; c < sums.length; c++) {
      double[] sum = sums[c];
      for (int row = 0; row < values.size(); row++) {
        int[] used = indices.get(row);
        float[] own = values.get(row);
        double factor = factors[c][row];
        for (int k = 0; k < used.length; k++) {
          sum[used[k]] += factor * own[k];
        }
      }
    }
  }
}
