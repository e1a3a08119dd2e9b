package org.shapeletmil.io.internal.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.SparseRow;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Variable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Sparse;

/** The variables of a MAT file as plain arrays of numbers or words. */
final class MatVariables {
  private MatVariables() {}

  static Variable of(String name, Array array, String file) {
    if (array instanceof Opaque object) {
      return Variable.matlabObject(name, object.getClassName());
    }
    int[] shape = array.getDimensions();
    if (array instanceof Char || array instanceof Cell) {
      int count = array instanceof Char ? array.getNumRows() : array.getNumElements();
      return Variable.ofText(name, new int[] {count}, () -> words(array));
    }
    if (!(array instanceof Matrix matrix) || matrix.isComplex()) {
      return Variable.unusable(name, shape, "no matrix of real numbers", "save it as one");
    }
    return matrix instanceof Sparse sparse
        ? Variable.ofSparse(name, shape, () -> words(sparse), () -> rows(sparse))
        : new Variable(name, shape, () -> numbers(matrix, file), () -> words(matrix));
  }

  private static List<SparseRow> rows(Sparse matrix) {
    int[] counts = new int[matrix.getNumRows()];
    matrix.forEach((row, column, value, imaginary) -> counts[row]++);
    List<SparseRow> rows =
        Arrays.stream(counts)
            .mapToObj(count -> new SparseRow(new int[count], new double[count]))
            .toList();
    Arrays.fill(counts, 0);
    matrix.forEach(
        (row, column, value, imaginary) -> {
          rows.get(row).indices()[counts[row]] = column;
          rows.get(row).values()[counts[row]++] = value;
        });
    return rows;
  }

  private static NumberArray numbers(Matrix matrix, String file) throws IOException {
    Limits.checkHeap(2L * matrix.getNumElements());
    boolean single = matrix.getType() == MatlabType.Single;
    int size = single ? Float.BYTES : Double.BYTES;
    ByteBuffer stored = ByteBuffer.allocate(Math.multiplyExact(matrix.getNumElements(), size));
    for (int i = 0; i < matrix.getNumElements(); i++) {
      if (single) {
        stored.putFloat(matrix.getFloat(i));
      } else {
        stored.putDouble(matrix.getDouble(i));
      }
    }
    NumberType type = new NumberType('f', size, stored.order());
    return NumberArray.at(
        new Bytes.InMemory(file, stored.array()), 0, type, matrix.getDimensions(), true);
  }

  /** Returns the rows of a character array, or the entries of a vector or a cell array, as text. */
  static List<String> words(Array array) {
    if (array instanceof Char text) {
      return IntStream.range(0, text.getNumRows())
          .mapToObj(row -> text.getRow(row).strip())
          .toList();
    }
    if (array instanceof Cell cell) {
      return IntStream.range(0, cell.getNumElements())
          .mapToObj(i -> String.join("", words(cell.get(i))))
          .toList();
    }
    if (!(array instanceof Matrix vector) || Math.min(array.getNumRows(), array.getNumCols()) > 1) {
      throw new InputException("labels and bag ids must be text or vectors of numbers");
    }
    boolean column = vector.getNumCols() == 1;
    return IntStream.range(0, vector.getNumElements())
        .mapToObj(i -> word(vector, column ? i : 0, column ? 0 : i))
        .toList();
  }

  /** A double would lose digits of a long id. */
  private static String word(Matrix vector, int row, int column) {
    return switch (vector.getType()) {
      case Int64 -> Long.toString(vector.getLong(row, column));
      case UInt64 -> Long.toUnsignedString(vector.getLong(row, column));
      default -> Numbers.format(vector.getDouble(row, column));
    };
  }
}
