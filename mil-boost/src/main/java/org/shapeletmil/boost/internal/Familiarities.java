package org.shapeletmil.boost.internal;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.shapeletmil.api.model.Familiarity;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Learns a {@link Familiarity}. Its distance is what a ridge regression on a few training samples'
 * points leaves of a point, so responses that never went together stand out even if each is usual.
 */
public final class Familiarities {
  /** The limit is a quantile of so many samples' distances. */
  public static final int MOST_ROWS = 512;

  private static final int FEWEST_ROWS = 4;
  private static final int PROBES = 128;
  private static final int REFERENCES = 32;
  private static final double PENALTY = 0.1;

  /** The limit is this many times the distance that one in twenty training samples passes. */
  private static final double TOLERANCE = 1.75;

  /** Fewer samples than this show too little of what is usual, so the limit grows. */
  private static final double ENOUGH_ROWS = 16;

  /** A few shapelets were picked for suiting the very samples, so it takes more of those. */
  private static final double ENOUGH_FOR_FEW = 48;

  private static final int FEW_SHAPELETS = 32;

  /** A deviation counts as at least this share of its mean, so that rounding is no difference. */
  private static final double ROUNDING = 1e-4;

  private Familiarities() {}

  /**
   * Returns a model with the familiarity of some of its training rows, if there are enough.
   *
   * @param responses gives those of the table's rows to the shapelet at a position
   */
  public static Predictor added(
      Predictor model, LabelTable labels, IntFunction<double[]> responses) {
    int shapelets = model.shapelets().size();
    if (labels.weights().length < FEWEST_ROWS || shapelets == 0) {
      return model;
    }
    int count = Math.min(PROBES, shapelets);
    List<Integer> probes =
        IntStream.range(0, count).map(p -> (int) ((long) p * shapelets / count)).boxed().toList();
    List<double[]> columns = probes.stream().map(responses::apply).toList();
    List<Stats> stats = columns.stream().map(column -> Stats.of(column)).toList();
    ImmutableDoubleArray means = single(stats.stream().mapToDouble(Stats::mean));
    ImmutableDoubleArray deviations =
        single(
            stats.stream()
                .mapToDouble(
                    one ->
                        Doubles.max(
                            one.populationStandardDeviation(),
                            ROUNDING * Math.abs(one.mean()),
                            Float.MIN_NORMAL)));
    Familiarity plain = new Familiarity(probes, means, deviations, List.of(), 1);
    List<double[]> points = new ArrayList<>();
    double[] own = new double[shapelets];
    for (int row = 0; row < labels.weights().length; row++) {
      for (int p = 0; p < count; p++) {
        own[probes.get(p)] = columns.get(p)[row];
      }
      points.add(plain.point(own));
    }

    List<Integer> inOrder =
        labels.byClass(IntStream.range(0, points.size()).toArray()).stream()
            .flatMap(List::stream)
            .toList();
    int size = Math.min(REFERENCES, points.size());
    int[] references =
        IntStream.range(0, size).map(k -> inOrder.get(k * points.size() / size)).toArray();
    RealMatrix rows =
        MatrixUtils.createRealMatrix(
            Arrays.stream(references).mapToObj(points::get).toArray(double[][]::new));
    RealMatrix gram =
        rows.multiply(rows.transpose())
            .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(PENALTY));
    RealMatrix whitening = MatrixUtils.inverse(new CholeskyDecomposition(gram, 1e-9, 0).getL());
    List<ImmutableDoubleArray> basis =
        Arrays.stream(whitening.multiply(rows).getData())
            .map(one -> single(Arrays.stream(one)))
            .toList();

    double[] distances =
        points.stream()
            .mapToDouble(new Familiarity(probes, means, deviations, basis, 1)::distance)
            .toArray();
    for (int k = 0; k < size; k++) {
      // Its distance from the other references alone.
      distances[references[k]] = 1 / Math.pow(whitening.getColumnVector(k).getNorm(), 2) - PENALTY;
    }
    double limit =
        TOLERANCE
            * Math.max(
                1, (shapelets > FEW_SHAPELETS ? ENOUGH_ROWS : ENOUGH_FOR_FEW) / points.size())
            * Math.max(usual(distances, labels), Float.MIN_NORMAL);
    return model.withRecord(
        model.provenance(),
        model.dataProfile().with(new Familiarity(probes, means, deviations, basis, limit)));
  }

  /** A rare class may lie wholly in the tail, and is familiar all the same. */
  private static double usual(double[] distances, LabelTable labels) {
    double usual = Quantiles.percentiles().index(95).compute(distances);
    for (List<Integer> rows : labels.byClass(IntStream.range(0, distances.length).toArray())) {
      if (!rows.isEmpty() && 2 * rows.size() * labels.classes().size() < distances.length) {
        usual =
            Math.max(
                usual,
                Quantiles.quartiles()
                    .index(3)
                    .compute(Lists.transform(rows, row -> distances[row])));
      }
    }
    return usual;
  }

  /** Numbers of single precision take half the room in a file. */
  private static ImmutableDoubleArray single(DoubleStream values) {
    return ImmutableDoubleArray.copyOf(
        values.map(value -> Float.isFinite((float) value) ? (float) value : value));
  }
}
