package org.shapeletmil.boost.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * A block with every response of each row.
 *
 * @param rows each row's position among the targets; at least one
 * @param values row after row
 */
public record DenseBlock(int[] rows, float[] values) implements Block {
  private static final int ROWS_PER_TASK = 64;

  /** The sums of this many columns stay in the cache while the rows pass. */
  private static final int COLUMNS_PER_TASK = 512;

  int width() {
    return values.length / rows.length;
  }

  /** A row's product does not depend on the block that it is in. */
  @Override
  public double[][] times(double[][] vectors, TrainingContext context) {
    PatternScanner scanner = scanner(Arrays.stream(vectors).map(Algebra::toFloats), context);
    DenseInstances instances = instances();
    double[][] products = new double[vectors.length][rows.length];
    BiConsumer<Integer, Integer> task =
        (from, to) -> {
          float[] negated = scanner.distances(instances, from, to);
          for (int at = 0; at < negated.length; at++) {
            products[at % vectors.length][from + at / vectors.length] = -negated[at];
          }
        };
    inParts(rows.length, ROWS_PER_TASK, context, task);
    return products;
  }

  /** Returns the products of the rows with each other, as a lower triangle. */
  double[][] gram(TrainingContext context) {
    double[][] gram = Algebra.triangle(rows.length);
    IntFunction<float[]> row = i -> Arrays.copyOfRange(values, i * width(), (i + 1) * width());
    BiConsumer<Integer, Integer> task =
        (from, to) -> {
          PatternScanner panel = scanner(IntStream.range(from, to).mapToObj(row), context);
          float[] negated = panel.distances(instances(), from, rows.length);
          for (int i = from; i < rows.length; i++) {
            for (int k = from; k < to && k <= i; k++) {
              gram[i][k] = -negated[(i - from) * (to - from) + k - from];
            }
          }
        };
    inParts(width() > 0 ? rows.length : 0, ROWS_PER_TASK, context, task);
    return gram;
  }

  /** The sums are in double precision, so the order of the blocks barely matters. */
  @Override
  public void addTo(double[][] sums, double[][] factors, TrainingContext context) {
    inParts(width(), COLUMNS_PER_TASK, context, (from, to) -> addTo(sums, factors, from, to));
  }

  private void addTo(double[][] sums, double[][] factors, int from, int to) {
    double[][] parts = new double[sums.length][];
    Arrays.setAll(parts, c -> Arrays.copyOfRange(sums[c], from, to));
    double[][] four = new double[4][to - from];
    for (int first = 0; first < rows.length; first += 4) {
      for (int k = 0; k < 4 && first + k < rows.length; k++) {
        double[] row = four[k];
        for (int j = 0, at = (first + k) * width() + from; j < row.length; j++) {
          row[j] = values[at + j];
        }
      }
      for (int c = 0; c < parts.length; c++) {
        double[] by = Arrays.copyOfRange(factors[c], first, first + 4);
        Algebra.addFour(parts[c], 0, to - from, four, 0, 1, by, 0);
      }
    }
    for (int c = 0; c < parts.length; c++) {
      System.arraycopy(parts[c], 0, sums[c], from, to - from);
    }
  }

  private static void inParts(
      int count, int each, TrainingContext context, BiConsumer<Integer, Integer> fromTo) {
    IntConsumer task = part -> fromTo.accept(part * each, Math.min(count, (part + 1) * each));
    context.workers().forEach((count + each - 1) / each, task);
  }

  private static PatternScanner scanner(Stream<float[]> vectors, TrainingContext context) {
    List<Instance> patterns = vectors.<Instance>map(Instance.Dense::new).toList();
    return context.compute().scanner(Measure.NEGATIVE_DOT, patterns);
  }

  /** A dot product needs no norms. */
  private DenseInstances instances() {
    float[] zeros = new float[rows.length];
    float[] ones = new float[rows.length];
    Arrays.fill(ones, 1);
    return new DenseInstances(values, rows.length, width(), width(), 1, zeros, ones, zeros);
  }
}
