package org.shapeletmil.io.internal.table;

import org.shapeletmil.api.data.Bag;

/** Restores single precision to embeddings that were saved as text, which halves their size. */
final class SpelledFloats {
  /** A float is written with at most nine digits, and trailing zeros cover fewer than six. */
  private static final int LEAST_DIGITS = 6;

  private static final int MOST_DIGITS = 9;
  private static final double ROUNDING_ERROR = 1e-14;

  private SpelledFloats() {}

  /** Returns a bag of floats if every value is the spelling of one, and else of doubles. */
  static Bag bag(double[][] rows) {
    int dimension = rows[0].length;
    float[] floats = new float[Math.multiplyExact(rows.length, dimension)];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < dimension; j++) {
        if (!spellsAFloat(rows[i][j])) {
          return Bag.of(rows);
        }
        floats[i * dimension + j] = (float) rows[i][j];
      }
    }
    return Bag.ofFloats(floats, dimension);
  }

  private static boolean spellsAFloat(double value) {
    double size = Math.abs(value);
    double nearest = (float) size;
    if (Double.compare(nearest, size) == 0) {
      return true;
    }
    double scale = Math.pow(10, LEAST_DIGITS - 1 - Math.floor(Math.log10(size)));
    for (int digits = LEAST_DIGITS; digits <= MOST_DIGITS; digits++, scale *= 10) {
      double spelled = size * scale;
      double slack = spelled * ROUNDING_ERROR;
      if (Math.abs(spelled - Math.rint(spelled)) <= slack
          && Math.abs(spelled - nearest * scale) <= 0.5 + slack) {
        return true;
      }
    }
    return false;
  }
}
