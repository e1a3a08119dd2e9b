package org.shapeletmil.boost.internal.ridge;

import java.util.Arrays;
import java.util.List;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The shapelet transform of some training rows.
 *
 * @param rows the responses, by row and then by shapelet
 * @param labels those rows' classes, weights and groups
 */
public record ResponseMatrix(List<float[]> rows, LabelTable labels) {
  /** Returns the number of shapelets. */
  public int width() {
    return rows.get(0).length;
  }

  /** Returns some of the rows, in the given order. */
  public ResponseMatrix subset(int[] positions) {
    return new ResponseMatrix(
        Arrays.stream(positions).mapToObj(rows::get).toList(), labels.subset(positions));
  }

  /** Returns some responses of one row. */
  public double[] pick(int row, int[] columns) {
    float[] values = rows.get(row);
    return Arrays.stream(columns).mapToDouble(j -> values[j]).toArray();
  }
}
