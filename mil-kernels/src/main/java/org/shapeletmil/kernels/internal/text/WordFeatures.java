package org.shapeletmil.kernels.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.plugin.Option;

/** A map from strings to one weight for each word of k letters, known by its dot products. */
interface WordFeatures {
  /** The longest word; far beyond use, and short enough that no count overflows. */
  int LONGEST = 32;

  Option K = new Option("k", "3", "letters in a word");

  static void checkLength(int k) {
    checkArgument(k > 0 && k <= LONGEST, "k must be between 1 and %s", LONGEST);
  }

  double dot(double[] x, double[] z);

  /** Returns the function from x to its {@link #dot} with each pattern. */
  Function<double[], double[]> dotsWith(List<double[]> patterns);

  /** Returns whether {@link #dot} is a true dot product whatever letters occur. */
  default boolean isDefinite() {
    return true;
  }
}
