package org.shapeletmil.io.internal;

import com.google.common.base.CharMatcher;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Spells DNA and RNA as a model's training data did: with T or with U, and with the gaps of an
 * alignment only if it had some. Training data stays as it is.
 */
final class Nucleotides {
  private static final CharMatcher GAPS = CharMatcher.anyOf("-.");

  private Nucleotides() {}

  /**
   * Returns what to remember of training data: {@code T} or {@code U}, with a dash if it has gaps.
   * Data with both letters gets no record.
   */
  static Optional<String> spelling(boolean hasT, boolean hasU, boolean hasGaps) {
    return hasT == hasU ? Optional.empty() : Optional.of((hasT ? "T" : "U") + (hasGaps ? "-" : ""));
  }

  /** Returns the function that brings a sequence to a spelling. */
  static UnaryOperator<String> to(String spelling) {
    String from = spelling.startsWith("T") ? "Uu" : "Tt";
    String to = spelling.startsWith("T") ? "Tt" : "Uu";
    return text ->
        (spelling.endsWith("-") || GAPS.matchesAllOf(text) ? text : GAPS.removeFrom(text))
            .replace(from.charAt(0), to.charAt(0))
            .replace(from.charAt(1), to.charAt(1));
  }
}
