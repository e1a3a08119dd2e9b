package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * Substrings as sparse vectors with one coordinate for each position and letter, so that vector
 * kernels and k-means serve strings. A letter that training did not see sets no coordinate.
 */
final class OneHotView implements View {
  private final int length;
  private final int[] alphabet;
  private final SubstringsView substrings;

  OneHotView(int length, int[] alphabet) {
    checkArgument(
        alphabet.length > 0 && Arrays.stream(alphabet).allMatch(Character::isValidCodePoint),
        "no alphabet");
    checkArgument((long) length * alphabet.length <= Integer.MAX_VALUE, "the length is too large");
    this.length = length;
    this.alphabet = alphabet;
    substrings = new SubstringsView(List.of(length));
  }

  @Override
  public Instances instances(Sample sample) {
    int[] codes = SubstringsView.letters(sample);
    Arrays.setAll(codes, t -> Arrays.binarySearch(alphabet, codes[t]));
    int count = SubstringsView.count(codes.length, length);
    int width = Math.min(length, codes.length);
    int[] starts = new int[count + 1];
    int[] indices = new int[Math.multiplyExact(count, width)];
    int entries = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < width; j++) {
        if (codes[i + j] >= 0) {
          indices[entries++] = j * alphabet.length + codes[i + j];
        }
      }
      starts[i + 1] = entries;
    }
    float[] ones = new float[entries];
    Arrays.fill(ones, 1);
    return new SparseInstances(length * alphabet.length, starts, indices, ones);
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    substrings.spread(sample, bag, credit, importance);
  }

  @Override
  public Match locate(Sample sample, int instance) {
    return substrings.locate(sample, instance);
  }

  /** Shows a pattern as its strongest letter at each position. */
  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    if (pattern.dimension() != length * alphabet.length) {
      return Optional.empty();
    }
    double[] weights = pattern.toArray();
    StringBuilder consensus = new StringBuilder();
    for (int from = 0; from < weights.length; from += alphabet.length) {
      double[] position = Arrays.copyOfRange(weights, from, from + alphabet.length);
      consensus.appendCodePoint(alphabet[Doubles.indexOf(position, Doubles.max(position))]);
    }
    return Optional.of(substrings.overlay(sample, instance, consensus.toString()));
  }
}
