package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Scores class c as {@code biases[c]} plus the sum of {@code weights[c][s] * (response[s] -
 * baselines[s])}. With two classes, one's numbers are the negatives of the other's.
 *
 * @param biases by class
 * @param weights by class, then by shapelet
 * @param baselines each shapelet's typical response in training, so that a contribution says how
 *     this sample differs from the usual one
 */
public record WeightedSum(
    ImmutableDoubleArray biases, List<ImmutableDoubleArray> weights, ImmutableDoubleArray baselines)
    implements Combiner {
  /** Checks that the sizes agree and all numbers are finite. */
  public WeightedSum {
    weights = List.copyOf(weights);
    checkArgument(
        weights.size() == biases.length()
            && weights.stream().allMatch(row -> row.length() == baselines.length()),
        "one weight for each class and shapelet");
    checkArgument(
        Stream.concat(weights.stream(), Stream.of(biases, baselines))
            .allMatch(row -> row.stream().allMatch(Double::isFinite)),
        "weights must be finite");
  }

  /**
   * Returns the sum for one-against-rest outputs. A single output stands for two classes and scores
   * the second.
   */
  public static WeightedSum of(double[] biases, double[][] weights, double[] baselines) {
    if (biases.length == 1) {
      double[] negated = Arrays.stream(weights[0]).map(w -> -w).toArray();
      return of(
          new double[] {-biases[0], biases[0]}, new double[][] {negated, weights[0]}, baselines);
    }
    return new WeightedSum(
        ImmutableDoubleArray.copyOf(biases),
        Arrays.stream(weights).map(ImmutableDoubleArray::copyOf).toList(),
        ImmutableDoubleArray.copyOf(baselines));
  }

  @Override
  public int classes() {
    return biases.length();
  }

  @Override
  public int shapelets() {
    return baselines.length();
  }

  @Override
  public double bias(int classIndex) {
    return biases.get(classIndex);
  }

  @Override
  public double[] contributions(double[] responses, int classIndex) {
    ImmutableDoubleArray ofClass = weights.get(classIndex);
    double[] contributions = new double[shapelets()];
    for (int s = 0; s < contributions.length; s++) {
      contributions[s] = ofClass.get(s) * (responses[s] - baselines.get(s));
    }
    return contributions;
  }

  /** Four classes at a time, because one sum would wait for each addition in turn. */
  @Override
  public double[] scores(double[] responses) {
    double[] excess = new double[shapelets()];
    for (int s = 0; s < excess.length; s++) {
      excess[s] = responses[s] - baselines.get(s);
    }
    double[] scores = biases.toArray();
    for (int first = 0; first < scores.length; first += 4) {
      addFour(first, excess, scores);
    }
    return scores;
  }

  /** Classes past the last repeat it. */
  private void addFour(int first, double[] excess, double[] scores) {
    int second = Math.min(first + 1, scores.length - 1);
    int third = Math.min(first + 2, scores.length - 1);
    int fourth = Math.min(first + 3, scores.length - 1);
    ImmutableDoubleArray wa = weights.get(first);
    ImmutableDoubleArray wb = weights.get(second);
    ImmutableDoubleArray wc = weights.get(third);
    ImmutableDoubleArray wd = weights.get(fourth);
    double a = scores[first];
    double b = scores[second];
    double c = scores[third];
    double d = scores[fourth];
    for (int s = 0; s < excess.length; s++) {
      a += wa.get(s) * excess[s];
      b += wb.get(s) * excess[s];
      c += wc.get(s) * excess[s];
      d += wd.get(s) * excess[s];
    }
    scores[first] = a;
    scores[second] = b;
    scores[third] = c;
    scores[fourth] = d;
  }
}
