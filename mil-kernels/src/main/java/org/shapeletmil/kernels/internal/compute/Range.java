package org.shapeletmil.kernels.internal.compute;

import java.util.Arrays;
import org.shapeletmil.api.kernel.PatternScanner;

/** The lowest and highest partial result of each pattern so far. */
final class Range {
  final float[] lows;
  final float[] highs;

  /** Starts empty, with room for the patterns and their padding. */
  Range(int width) {
    lows = new float[width];
    highs = new float[width];
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    Arrays.fill(highs, Float.NEGATIVE_INFINITY);
  }

  PatternScanner.Extremes finish(PatternSet patterns) {
    float[] nearest = new float[patterns.count];
    float[] farthest = new float[patterns.count];
    for (int p = 0; p < nearest.length; p++) {
      nearest[p] = patterns.finish(lows[p], p);
      farthest[p] = patterns.finish(highs[p], p);
    }
    return new PatternScanner.Extremes(nearest, farthest);
  }
}
