package org.shapeletmil.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.kernel.StringKernel;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/** Compares the string kernels with feature vectors that list every word. */
class StringKernelsTest {
  private static final List<String> ALPHABET = List.of("a", "b", "ж", "\uD83E\uDDEC");

  private final Plugins plugins = Plugins.load();
  private final SplittableRandom random = new SplittableRandom(1);

  /** The weight of one word in a string. */
  private interface Feature {
    double of(List<String> word, List<String> text);
  }

  @Test
  void hammingCountsDifferingAndMissingLetters() {
    assertThat(kernel("hamming:gamma=0.5").similarity("a\uD83E\uDDECcd", "abcж"))
        .isCloseTo(Math.exp(-1), within(1e-12));
    assertThat(kernel("hamming").distance("ab", "aacd")).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void spectrumCountsWords(int k) {
    check("spectrum:k=" + k, k, (word, text) -> occurrences(word, text, 0));
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "3, 1", "3, 2", "4, 2"})
  void mismatchCountsNearbyWords(int k, int mismatches) {
    check(
        "mismatch:k=" + k + ",mismatches=" + mismatches,
        k,
        (word, text) -> occurrences(word, text, mismatches));
  }

  @Test
  void mismatchIsDeclaredDefiniteOnlyIfThatHoldsForAnyAlphabet() {
    assertThat(kernel("mismatch").isPositiveSemiDefinite()).isTrue();
    assertThat(kernel("mismatch:k=5,alphabet=20").isPositiveSemiDefinite()).isTrue();
    assertThat(kernel("mismatch:k=5,alphabet=4").isPositiveSemiDefinite()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "2, 1", "3, 0.4", "4, 0.7"})
  void subsequenceWeighsOccurrencesByTheirSpan(int k, double decay) {
    check(
        "subsequence:k=" + k + ",decay=" + decay,
        k,
        (word, text) -> {
          double weight = 0;
          for (int subset = 1; subset < 1 << text.size(); subset++) {
            BitSet chosen = BitSet.valueOf(new long[] {subset});
            if (chosen.cardinality() == k
                && chosen.stream().mapToObj(text::get).toList().equals(word)) {
              weight += Math.pow(decay, chosen.length() - chosen.nextSetBit(0));
            }
          }
          return weight;
        });
  }

  private static double occurrences(List<String> word, List<String> text, int mismatches) {
    return IntStream.rangeClosed(0, text.size() - word.size())
        .filter(
            start ->
                IntStream.range(0, word.size())
                        .filter(t -> !word.get(t).equals(text.get(start + t)))
                        .count()
                    <= mismatches)
        .count();
  }

  private void check(String spec, int k, Feature feature) {
    List<List<String>> words = Lists.cartesianProduct(Collections.nCopies(k, ALPHABET));
    List<String> texts = new ArrayList<>();
    List<double[]> features = new ArrayList<>();
    for (int length : new int[] {1, 2, 3, 4, 5, 7, 7, 8, 8}) {
      List<String> text = random.ints(length, 0, 4).mapToObj(ALPHABET::get).toList();
      double[] weights = words.stream().mapToDouble(word -> feature.of(word, text)).toArray();
      double norm = Math.sqrt(Arrays.stream(weights).map(w -> w * w).sum());
      texts.add(String.join("", text));
      features.add(Arrays.stream(weights).map(w -> norm == 0 ? 0 : w / norm).toArray());
    }
    StringKernel kernel = kernel(spec);
    for (int a = 0; a < texts.size(); a++) {
      for (int b = 0; b < texts.size(); b++) {
        double squared = 0;
        for (int w = 0; w < words.size(); w++) {
          squared += Math.pow(features.get(a)[w] - features.get(b)[w], 2);
        }
        assertThat(kernel.similarity(texts.get(a), texts.get(b)))
            .isCloseTo(Math.exp(-squared / 2), within(1e-12));
      }
    }
  }

  private StringKernel kernel(String spec) {
    return (StringKernel) plugins.kernels().create(Spec.parse(spec));
  }
}
