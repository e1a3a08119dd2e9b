package org.shapeletmil.kernels.internal.text;

import java.util.List;

/** Letters as numbers, so that loops over them need no branches. */
final class Letters {
  private Letters() {}

  static double[] of(String text) {
    double[] letters = new double[text.codePointCount(0, text.length())];
    for (int j = 0, at = 0; j < letters.length; j++) {
      int letter = text.codePointAt(at);
      letters[j] = letter;
      at += Character.charCount(letter);
    }
    return letters;
  }

  static List<double[]> of(List<String> texts) {
    return texts.stream().map(Letters::of).toList();
  }

  /** Returns 1 for equal letters and 0 for others. */
  static double match(double a, double b) {
    double nearness = 1 - Math.abs(a - b);
    return 0.5 * (nearness + Math.abs(nearness));
  }
}
