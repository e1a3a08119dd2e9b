package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.view.View;

/**
 * The option {@code strands} of the string views: whether DNA is also read in reverse complement.
 */
enum Strands {
  ONE,
  BOTH;

  static final Option OPTION =
      new Option("strands", "one", "both reads DNA and its reverse complement alike");

  /** Each IUPAC code stands beside its complement. Any other letter is its own. */
  private static final String PAIRS = "ATCGRYKMBVDHatcgrykmbvdh";

  static Strands of(Options options) {
    String text = options.text("strands");
    checkArgument(text.equals("one") || text.equals("both"), "strands must be one or both");
    return text.equals("both") ? BOTH : ONE;
  }

  static String reverseComplement(String text) {
    char[] letters = new StringBuilder(text).reverse().toString().toCharArray();
    for (int t = 0; t < letters.length; t++) {
      int at = PAIRS.indexOf(letters[t]);
      letters[t] = at < 0 ? letters[t] : PAIRS.charAt(at ^ 1);
    }
    return new String(letters);
  }

  /** Refuses to read both strands of what has none. */
  void requireFit(Dataset training) {
    if (this == BOTH && !new Alphabet(training).isDna()) {
      throw new InputException(
          "reading both strands needs DNA, but too many letters of these strings are not A, C, G, T or N");
    }
  }

  /** Returns a view of substrings that reads these strands. */
  View read(View oneStrand, List<Integer> lengths) {
    return this == BOTH ? new BothStrandsView(oneStrand, lengths) : oneStrand;
  }
}
