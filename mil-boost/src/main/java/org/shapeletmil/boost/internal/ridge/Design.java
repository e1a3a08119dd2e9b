package org.shapeletmil.boost.internal.ridge;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * A regression of each class against the rest, with targets 1 and -1. Its rows are centred and
 * scaled so that plain least squares on them is the weighted fit with a free bias.
 */
public final class Design {
  private static final int ROWS_PER_PANEL = 64;

  final Standardiser scaler;
  final LabelTable labels;
  final int size;
  final int width;

  /** Row after row. */
  final float[] features;

  /** The roots of the rows' weights, which average 1. */
  final double[] roots;

  /** By output and then by row. */
  final double[][] targets;

  final double[] targetMeans;

  /** Prepares rows with a scaler that was fitted to the same ones. */
  public Design(ResponseMatrix responses, Standardiser scaler) {
    this.scaler = scaler;
    labels = responses.labels();
    size = responses.rows().size();
    width = scaler.columns().length;
    double meanWeight = Arrays.stream(labels.weights()).sum() / size;
    roots = Arrays.stream(labels.weights()).map(weight -> Math.sqrt(weight / meanWeight)).toArray();
    features = new float[Math.multiplyExact(size, width)];
    for (int i = 0; i < size; i++) {
      scaler.apply(responses.rows().get(i), roots[i], features, i * width);
    }
    int[] outputs = labels.targets();
    targets = new double[outputs.length][size];
    targetMeans = new double[outputs.length];
    for (int c = 0; c < outputs.length; c++) {
      for (int i = 0; i < size; i++) {
        targetMeans[c] += roots[i] * roots[i] * target(labels, i, outputs[c]) / size;
      }
      for (int i = 0; i < size; i++) {
        targets[c][i] = roots[i] * (target(labels, i, outputs[c]) - targetMeans[c]);
      }
    }
  }

  static double target(LabelTable labels, int row, int output) {
    return labels.classOf()[row] == output ? 1 : -1;
  }

  /** Returns the products of the rows as a lower triangle, through the compute back end. */
  double[][] gram(TrainingContext context) {
    double[][] gram = Algebra.triangle(size);
    if (width > 0) {
      DenseInstances rows = instances();
      context
          .workers()
          .forEach(
              IntMath.divide(size, ROWS_PER_PANEL, RoundingMode.CEILING),
              panel -> {
                int first = panel * ROWS_PER_PANEL;
                int count = Math.min(ROWS_PER_PANEL, size - first);
                List<Instance> patterns =
                    IntStream.range(first, first + count)
                        .<Instance>mapToObj(
                            i ->
                                new Instance.Dense(
                                    Arrays.copyOfRange(features, i * width, (i + 1) * width)))
                        .toList();
                float[] block =
                    context
                        .compute()
                        .scanner(Measure.NEGATIVE_DOT, patterns)
                        .distances(rows, first, size);
                for (int i = first; i < size; i++) {
                  for (int k = 0; k < count && first + k <= i; k++) {
                    gram[i][first + k] = -block[(i - first) * count + k];
                  }
                }
              });
    }
    return gram;
  }

  /** A dot product needs no norms. */
  private DenseInstances instances() {
    float[] ones = new float[size];
    Arrays.fill(ones, 1);
    return new DenseInstances(
        features, size, width, width, 1, new float[size], ones, new float[size]);
  }

  /** Returns, for each list of factors, the sum of the rows times those. */
  double[][] combine(double[][] factors) {
    double[][] sums = new double[factors.length][width];
    double[][] rows = new double[4][width];
    for (int first = 0; first < size; first += 4) {
      for (int k = 0; k < 4; k++) {
        for (int j = 0, at = (first + k) * width; j < width; j++) {
          rows[k][j] = first + k < size ? features[at + j] : 0;
        }
      }
      for (int c = 0; c < sums.length; c++) {
        double[] four = Arrays.copyOfRange(factors[c], first, first + 4);
        Algebra.addFour(sums[c], 0, width, rows, 0, four[0], four[1], four[2], four[3]);
      }
    }
    return sums;
  }

  double[] column(int feature) {
    return IntStream.range(0, size).mapToDouble(i -> features[i * width + feature]).toArray();
  }
}
