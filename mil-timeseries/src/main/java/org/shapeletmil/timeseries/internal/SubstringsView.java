package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.ListedInstances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/** A string as the bag of its substrings. A string shorter than a substring stands for itself. */
final class SubstringsView implements View {
  private final List<Integer> lengths;

  SubstringsView(List<Integer> lengths) {
    this.lengths = lengths;
  }

  static int[] letters(Sample sample) {
    return ((Sequence) sample).text().codePoints().toArray();
  }

  static int count(int letters, int length) {
    return Math.max(1, letters - length + 1);
  }

  @Override
  public Instances instances(Sample sample) {
    int[] letters = letters(sample);
    return new ListedInstances(
        lengths.stream().mapToInt(length -> count(letters.length, length)).sum(),
        index -> new Instance.Text(locate(letters, index).text()));
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    int size = importance[0].length;
    int first = 0;
    for (int length : lengths) {
      int count = count(size, length);
      spread(Arrays.copyOfRange(credit, first, first + count), length, importance[0]);
      first += count;
    }
  }

  /** Spreads each position's credit evenly over the letters that start there. */
  static void spread(double[] credit, int length, double[] importance) {
    for (int from = 0; from < credit.length; from++) {
      int to = Math.min(importance.length, from + length);
      for (int t = from; t < to; t++) {
        importance[t] += credit[from] / (to - from);
      }
    }
  }

  @Override
  public Match locate(Sample sample, int instance) {
    return locate(letters(sample), instance);
  }

  private Match locate(int[] letters, int instance) {
    int part = 0;
    int offset = instance;
    while (offset >= count(letters.length, lengths.get(part))) {
      offset -= count(letters.length, lengths.get(part++));
    }
    int length = Math.min(lengths.get(part), letters.length);
    return new Match(
        offset, length, 1, 0, ImmutableDoubleArray.of(), new String(letters, offset, length));
  }

  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    return pattern instanceof Instance.Text text
        ? Optional.of(overlay(sample, instance, text.text()))
        : Optional.empty();
  }

  /** Returns the place of an instance with other letters. */
  Match overlay(Sample sample, int instance, String text) {
    Match place = locate(sample, instance);
    return new Match(place.offset(), place.length(), 1, 0, place.values(), text);
  }
}
