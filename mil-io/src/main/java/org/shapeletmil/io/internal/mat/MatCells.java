package org.shapeletmil.io.internal.mat;

import com.google.common.primitives.Doubles;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Variable;
import us.hebi.matlab.mat.types.Matrix;

/**
 * A cell array with one matrix a sample.
 *
 * @param name the variable's
 */
record MatCells(String name, List<Matrix> matrices, DataSource source) {
  MatCells {
    for (int m = 0; m < matrices.size(); m++) {
      Matrix matrix = matrices.get(m);
      if (matrix.isComplex() || matrix.getNumDimensions() != 2 || matrix.getNumElements() == 0) {
        throw new InputException("sample " + (m + 1) + " is empty, or no matrix of real numbers");
      }
    }
  }

  /** Returns all instances as one matrix, and their bags' ids. */
  List<Variable> asBags(boolean dropLast) {
    int width = matrices.get(0).getNumCols();
    int columns = width - (dropLast ? 1 : 0);
    List<String> ids = new ArrayList<>();
    ByteBuffer rows = room(matrices.stream().mapToLong(Matrix::getNumRows).sum() * columns);
    for (int b = 0; b < matrices.size(); b++) {
      Matrix bag = matrices.get(b);
      requireEqual(b, bag.getNumCols(), width, "columns");
      ids.addAll(Collections.nCopies(bag.getNumRows(), Integer.toString(b + 1)));
      for (int i = 0; i < bag.getNumRows(); i++) {
        for (int j = 0; j < columns; j++) {
          rows.putDouble(bag.getDouble(i, j));
        }
      }
    }
    return List.of(
        values(rows, ids.size(), columns),
        Variable.ofText("bag_ids", new int[] {ids.size()}, () -> ids));
  }

  /**
   * Returns the series by channel and step, padded with NaN. The channels are the axis that all
   * matrices share, or else the shorter one.
   */
  List<Variable> asSeries() {
    int rows = matrices.get(0).getNumRows();
    int columns = matrices.get(0).getNumCols();
    boolean inRows =
        matrices.stream().allMatch(one -> one.getNumRows() == rows)
            && (rows <= columns || matrices.stream().anyMatch(one -> one.getNumCols() != columns));
    source.note(inRows ? "channels in rows" : "channels in columns");
    int channels = inRows ? rows : columns;
    int longest =
        matrices.stream()
            .mapToInt(inRows ? Matrix::getNumCols : Matrix::getNumRows)
            .max()
            .orElseThrow();
    ByteBuffer steps = room((long) matrices.size() * channels * longest);
    for (int s = 0; s < matrices.size(); s++) {
      Matrix series = matrices.get(s);
      requireEqual(s, inRows ? series.getNumRows() : series.getNumCols(), channels, "channels");
      int length = inRows ? series.getNumCols() : series.getNumRows();
      for (int c = 0; c < channels; c++) {
        for (int t = 0; t < longest; t++) {
          steps.putDouble(
              t >= length ? Double.NaN : inRows ? series.getDouble(c, t) : series.getDouble(t, c));
        }
      }
    }
    return List.of(values(steps, matrices.size(), channels, longest));
  }

  /** Instance labels are whole numbers whose largest in each bag follows from the bag's label. */
  boolean endInLabels(List<String> labels) {
    Map<String, Double> largest = new HashMap<>();
    for (int b = 0; b < matrices.size(); b++) {
      Matrix bag = matrices.get(b);
      double[] last =
          IntStream.range(0, bag.getNumRows())
              .mapToDouble(i -> bag.getDouble(i, bag.getNumCols() - 1))
              .toArray();
      double top = Doubles.max(last);
      if (bag.getNumCols() < 2
          || Arrays.stream(last).anyMatch(value -> value % 1 != 0)
          || largest.computeIfAbsent(labels.get(b), label -> top) != top) {
        return false;
      }
    }
    return largest.size() > 1 && Set.copyOf(largest.values()).size() == largest.size();
  }

  private static void requireEqual(int sample, int own, int first, String things) {
    if (own != first) {
      throw new InputException(
          "sample %s has %s %s, but the first has %s".formatted(sample + 1, own, things, first));
    }
  }

  private static ByteBuffer room(long numbers) {
    Limits.checkHeap(2 * numbers);
    if (numbers > Integer.MAX_VALUE / Double.BYTES) {
      throw Errors.refusal("the cell array takes more than 2 GB", "save one file a sample");
    }
    return ByteBuffer.allocate((int) numbers * Double.BYTES);
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is one that room() allocated.
  private Variable values(ByteBuffer numbers, int... shape) {
    NumberType type = new NumberType('f', Double.BYTES, numbers.order());
    return Variable.ofNumbers(
        name,
        shape,
        () ->
            NumberArray.at(
                new Bytes.InMemory(source.name(), numbers.array()), 0, type, shape, false));
  }
}
