package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.plugin.Options;

/** Window lengths as options give them and as data allows them. */
final class Lengths {
  private Lengths() {}

  /** Reads an option that is one whole number, or several joined by a plus sign. */
  static List<Integer> parse(Options options, String key, int least) {
    List<Integer> numbers = new ArrayList<>();
    for (String text : Splitter.on('+').split(options.text(key))) {
      Integer number = Ints.tryParse(text);
      checkArgument(
          number != null && number >= least,
          "%s must be a whole number of at least %s, or several joined by +",
          key,
          least);
      numbers.add(number);
    }
    return numbers;
  }

  /** Returns the median size of the samples. */
  static int typical(Dataset data) {
    return data.samples().stream().mapToInt(Sample::size).sorted().toArray()[data.size() / 2];
  }

  /** Returns the paper's lengths: 5%, 10%, ... 50% of a size. */
  static List<Integer> ofPaper(int size) {
    return IntStream.rangeClosed(1, 10)
        .mapToObj(k -> Math.min(size, Math.max(2, (int) Math.round(0.05 * k * size))))
        .distinct()
        .toList();
  }

  /** Refuses a window that fits into none of the samples. */
  static void requireFit(int span, Dataset data) {
    int longest = data.samples().stream().mapToInt(Sample::size).max().orElseThrow();
    if (span > longest) {
      throw new InputException(
          "a window of length "
              + span
              + " does not fit: the longest training sample has length "
              + longest);
    }
  }
}
