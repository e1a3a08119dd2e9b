package org.shapeletmil.boost.internal.lpboost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.boost.internal.fit.Standardiser;
import org.shapeletmil.boost.internal.views.ResponseTable;

/** Finds the one-hot shapelets with the largest edges (Suehiro et al. 2020, equation 11). */
public final class OneHotSearch {

  private final List<ResponseTable> tables;
  private final boolean signed;
  private final boolean standardised;
  private final List<Block> blocks = new ArrayList<>();

  /**
   * The shapelets {@code coefficient * e_z} of one table. The best match of -e_z is minus the
   * smallest kernel value.
   */
  private record Block(int table, double coefficient, float[][] values, double[] scales) {}

  /** The best candidate of a block, for h ({@code sign} 1) or for -h. */
  record Start(int block, int table, int candidate, double sign, double edge) {}

  /**
   * Prepares a search, which several runs and threads may share.
   *
   * @param signed whether -h is a hypothesis too
   * @param standardised whether to divide each response by its standard deviation over the bags, so
   *     that different views and kernels compete fairly
   */
  public OneHotSearch(List<ResponseTable> tables, boolean signed, boolean standardised) {
    this.tables = tables;
    this.signed = signed;
    this.standardised = standardised;
    for (int t = 0; t < tables.size(); t++) {
      addBlock(t, 1, tables.get(t).responses());
      addBlock(t, -1, tables.get(t).minima());
    }
  }

  private void addBlock(int table, double coefficient, float[][] values) {
    if (values.length > 0) {
      double[] scales = new double[values[0].length];
      Arrays.setAll(scales, z -> standardised ? scale(column(values, z, 1)) : 1);
      blocks.add(new Block(table, coefficient, values, scales));
    }
  }

  /** Returns the tables that are searched. */
  public List<ResponseTable> tables() {
    return tables;
  }

  /** Returns the rough weak learner, which offers so many one-hot shapelets a round. */
  public Function<double[], List<Hypothesis>> best(int perRound) {
    return signedWeights ->
        starts(signedWeights).stream().limit(perRound).map(this::hypothesis).toList();
  }

  /** Returns each block's best starts, the largest edge first; ties go to the first candidate. */
  List<Start> starts(double[] signedWeights) {
    List<Start> starts = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      float[] sums = weightedSums(block.values(), signedWeights);
      double[] edges = new double[sums.length];
      int high = 0;
      int low = 0;
      for (int z = 0; z < sums.length; z++) {
        edges[z] = block.coefficient() * block.scales()[z] * sums[z];
        high = edges[z] > edges[high] ? z : high;
        low = edges[z] < edges[low] ? z : low;
      }
      starts.add(new Start(b, block.table(), high, 1, edges[high]));
      if (signed) {
        starts.add(new Start(b, block.table(), low, -1, -edges[low]));
      }
    }
    starts.sort(Comparator.comparingDouble(Start::edge).reversed());
    return starts;
  }

  Hypothesis hypothesis(Start start) {
    Block block = blocks.get(start.block());
    return new Hypothesis(
        start.table(),
        Combination.oneHot(start.candidate(), block.coefficient()),
        start.sign() * block.scales()[start.candidate()],
        column(block.values(), start.candidate(), block.coefficient()));
  }

  /** Returns the factor that puts any responses on this search's scale. */
  double scale(double[] responses) {
    return standardised ? Standardiser.factor(responses) : 1;
  }

  private static float[] weightedSums(float[][] values, double[] weights) {
    float[] sums = new float[values[0].length];
    for (int bag = 0; bag < weights.length; bag++) {
      float weight = (float) weights[bag];
      float[] row = values[bag];
      if (weight != 0) {
        for (int z = 0; z < sums.length; z++) {
          sums[z] += weight * row[z];
        }
      }
    }
    return sums;
  }

  private static double[] column(float[][] values, int candidate, double factor) {
    double[] column = new double[values.length];
    for (int bag = 0; bag < column.length; bag++) {
      column[bag] = factor * values[bag][candidate];
    }
    return column;
  }
}
