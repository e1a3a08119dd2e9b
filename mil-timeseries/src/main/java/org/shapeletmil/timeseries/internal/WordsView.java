package org.shapeletmil.timeseries.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/**
 * A string as the bag of its positions, each a sparse vector of the gapped words that start there.
 * The values are such that the mean instance holds the square roots of the words' frequencies. So a
 * linear shapelet with mean pooling weighs those, and its response is still a sum over places.
 */
final class WordsView implements View {
  private final int length;
  private final int letters;
  private final Vocabulary vocabulary;

  WordsView(int length, int letters, Vocabulary vocabulary) {
    this.length = length;
    this.letters = letters;
    this.vocabulary = vocabulary;
  }

  @Override
  public Instances instances(Sample sample) {
    int[] codes = vocabulary.encode(SubstringsView.letters(sample));
    int positions = SubstringsView.count(/* letters= */ codes.length, /* length= */ letters);
    int shapes = vocabulary.shapes().length;
    int[] counts = new int[vocabulary.size()];
    int[] starts = new int[positions + 1];
    int[] words = new int[Math.multiplyExact(positions, shapes)];
    float[] values = new float[words.length];
    int total = 0;
    for (int t = 0; t < positions; t++) {
      int end = starts[t];
      for (int shape = 0; shape < shapes; shape++) {
        int word = vocabulary.number(codes, t, shape);
        if (word != Vocabulary.NONE) {
          counts[word]++;
          total++;
          end = insert(word, words, values, starts[t], end);
        }
      }
      starts[t + 1] = end;
    }
    for (int k = 0; k < starts[positions]; k++) {
      values[k] *= (float) (positions / Math.sqrt((double) counts[words[k]] * total));
    }
    return new SparseInstances(vocabulary.size(), starts, words, values);
  }

  /** Counts a word among the sorted entries from {@code start}, and returns their new end. */
  private static int insert(int word, int[] words, float[] counts, int start, int end) {
    int at = end;
    while (at > start && words[at - 1] > word) {
      at--;
    }
    if (at > start && words[at - 1] == word) {
      counts[at - 1]++;
      return end;
    }
    for (int k = end; k > at; k--) {
      words[k] = words[k - 1];
      counts[k] = counts[k - 1];
    }
    words[at] = word;
    counts[at] = 1;
    return end + 1;
  }

  @Override
  public void spread(Sample sample, Instances bag, double[] credit, double[][] importance) {
    SubstringsView.spread(credit, length, importance[0]);
  }

  @Override
  public Match locate(Sample sample, int instance) {
    String text = ((Sequence) sample).text();
    int count = Math.min(length, sample.size() - instance);
    int from = sample.size() == text.length() ? instance : text.offsetByCodePoints(0, instance);
    return new Match(
        instance,
        count,
        1,
        0,
        ImmutableDoubleArray.of(),
        text.substring(from, text.offsetByCodePoints(from, count)));
  }

  /** Shows the word of that place which the pattern weighs most, with dots for its gaps. */
  @Override
  public Optional<Match> overlay(Sample sample, int instance, Instance pattern) {
    if (pattern.dimension() != vocabulary.size()) {
      return Optional.empty();
    }
    Match place = locate(sample, instance);
    int[] given = place.text().codePoints().toArray();
    int[] codes = vocabulary.encode(given);
    double[] weights = pattern.toArray();
    return IntStream.range(0, vocabulary.shapes().length)
        .filter(shape -> vocabulary.number(codes, 0, shape) != Vocabulary.NONE)
        .boxed()
        .max(Comparator.comparingDouble(shape -> weights[vocabulary.number(codes, 0, shape)]))
        .map(shape -> spell(given, vocabulary.shapes()[shape]))
        .map(word -> new Match(place.offset(), place.length(), 1, 0, place.values(), word));
  }

  private static String spell(int[] given, int[] offsets) {
    int[] word = new int[given.length];
    Arrays.fill(word, '.');
    for (int offset : offsets) {
      word[offset] = given[offset];
    }
    return new String(word, 0, word.length);
  }
}
