package org.shapeletmil.cli.internal.report;

import com.google.common.base.Ascii;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;

/**
 * The letters of some strings.
 *
 * @param biological the standard letters of DNA, RNA or proteins, if the strings are those
 * @param counts how often each letter occurs; only standard ones, in upper case, if there are such
 */
record Alphabet(Optional<String> biological, Multiset<String> counts) {
  static final String DNA = "ACGT";

  /** Each alphabet's standard letters, and those that stand for an unknown one. */
  private static final ImmutableMap<String, String> STANDARD =
      ImmutableMap.of(DNA, "N-", "ACGU", "N-", "ACDEFGHIKLMNPQRSTVWY", "X*-");

  /** Leaves room for rare codes. */
  private static final double NEARLY_ALL = 0.98;

  private static final int MOST_LETTERS = 1_000_000;

  static Alphabet of(Dataset strings) {
    Multiset<String> given = HashMultiset.create();
    for (int row = 0; row < strings.size() && given.size() < MOST_LETTERS; row++) {
      given.addAll(letters((Sequence) strings.sample(row)));
    }
    Multiset<String> folded = HashMultiset.create();
    given.forEachEntry((letter, count) -> folded.add(Ascii.toUpperCase(letter), count));
    for (Map.Entry<String, String> alphabet : STANDARD.entrySet()) {
      String letters = alphabet.getKey();
      int known = Multisets.filter(folded, (letters + alphabet.getValue())::contains).size();
      Multiset<String> standard =
          ImmutableMultiset.copyOf(Multisets.filter(folded, letters::contains));
      if (known >= NEARLY_ALL * folded.size()
          && 2 * standard.elementSet().size() > letters.length()) {
        return new Alphabet(Optional.of(letters), standard);
      }
    }
    return new Alphabet(Optional.empty(), given);
  }

  /** Returns a string's letters as they are counted, with "" for one that is not standard. */
  List<String> spell(Sequence sequence) {
    List<String> letters = letters(sequence);
    return biological
        .map(
            standard ->
                letters.stream()
                    .map(Ascii::toUpperCase)
                    .map(letter -> standard.contains(letter) ? letter : "")
                    .toList())
        .orElse(letters);
  }

  int size() {
    return biological.map(String::length).orElse(counts.elementSet().size());
  }

  private static List<String> letters(Sequence sequence) {
    return sequence.text().codePoints().mapToObj(Character::toString).toList();
  }
}
