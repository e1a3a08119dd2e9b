package org.shapeletmil.timeseries.internal;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;

/** What the letters of some strings stand for, judged by how often each occurs in either case. */
final class Alphabet {
  /** Leaves room for ambiguity codes, stops and alignment gaps. */
  private static final double NEARLY_ALL = 0.95;

  /** Fewer of the twenty amino acids suggest some other code in Latin letters. */
  private static final int FEWEST_AMINO_ACIDS = 15;

  private static final String AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY";
  private static final int MOST_SAMPLES = 1000;
  private static final int MOST_LETTERS = 1000;

  private final Multiset<Integer> letters = HashMultiset.create();

  Alphabet(Dataset data) {
    int samples = Math.min(data.size(), MOST_SAMPLES);
    for (int k = 0; k < samples; k++) {
      Sequence sequence = (Sequence) data.sample((int) ((long) k * data.size() / samples));
      sequence
          .text()
          .codePoints()
          .limit(MOST_LETTERS)
          .map(Character::toUpperCase)
          .forEach(letters::add);
    }
  }

  boolean isDna() {
    return count("ACGTN-") >= NEARLY_ALL * letters.size() && count("T") >= count("U");
  }

  boolean isRna() {
    return count("ACGUN-") >= NEARLY_ALL * letters.size() && count("U") > count("T");
  }

  boolean isProtein() {
    return count(AMINO_ACIDS + "X*-") >= NEARLY_ALL * letters.size()
        && count("ACGTUN-") < NEARLY_ALL * letters.size()
        && AMINO_ACIDS.chars().filter(letters::contains).count() >= FEWEST_AMINO_ACIDS;
  }

  private int count(String some) {
    return some.chars().map(letters::count).sum();
  }
}
