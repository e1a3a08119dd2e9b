package org.shapeletmil.spark;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;

/**
 * Where each class stands in the vectors of scores and probabilities.
 *
 * @param positions rising with the class
 */
record VectorLayout(int[] positions) implements Serializable {
  /** Every row gets two dense vectors as long as the largest label, so labels are kept short. */
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?0*\\d{1,4}(\\.0*)?");

  @CanIgnoreReturnValue
  static VectorLayout of(ColumnParams params, Classes classes) {
    boolean byLabel = (Boolean) params.getOrDefault(params.indexByLabel());
    return new VectorLayout(
        byLabel
            ? classes.labels().stream().mapToInt(VectorLayout::position).toArray()
            : IntStream.range(0, classes.size()).toArray());
  }

  private static int position(String label) {
    if (!WHOLE_NUMBER.matcher(label).matches()) {
      throw new InputException(
          "indexByLabel needs labels that are whole numbers from 0 to 9999, not '" + label + "'");
    }
    return (int) Double.parseDouble(label);
  }

  /** Spreads one value a class over a vector, and fills the gaps. */
  Vector vector(double[] byClass, double filler) {
    double[] values = new double[positions[positions.length - 1] + 1];
    Arrays.fill(values, filler);
    for (int c = 0; c < positions.length; c++) {
      values[positions[c]] = byClass[c];
    }
    return Vectors.dense(values);
  }
}
