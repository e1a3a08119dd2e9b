package org.shapeletmil.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Guesses a mistyped name. Picocli's own guesses for flags look at the first two letters only. */
final class Spelling {
  private Spelling() {}

  /** Returns the name that starts with the typed one or is a slip or two away, if there is one. */
  static Optional<String> closest(String typed, Collection<String> names) {
    String word = typed.replaceFirst("=.*", "").replaceFirst("^-+", "");
    ToDoubleFunction<String> slips =
        name -> {
          String bare = name.replaceFirst("^-+", "");
          return word.length() > 2 && bare.startsWith(word) ? 1 : editDistance(word, bare);
        };
    return names.stream()
        .filter(name -> slips.applyAsDouble(name) <= Math.min(2, (word.length() - 1) / 2))
        .min(Comparator.comparingDouble(slips));
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] above = row.clone();
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(change, 1 + Math.min(above[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
