package org.shapeletmil.io.internal.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Variable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/** The variables of a MAT file as plain arrays of numbers or words. */
final class MatVariables {
  private MatVariables() {}

  static List<Variable> of(Map<String, Array> variables, String file) {
    return variables.entrySet().stream()
        .map(entry -> of(entry.getKey(), entry.getValue(), file))
        .toList();
  }

  private static Variable of(String name, Array array, String file) {
    int[] shape = array.getDimensions();
    if (array instanceof Char || array instanceof Cell) {
      int count = array instanceof Char ? array.getNumRows() : array.getNumElements();
      return Variable.ofText(name, new int[] {count}, () -> words(array));
    }
    return array instanceof Matrix matrix && !(matrix instanceof Sparse) && !matrix.isComplex()
        ? Variable.ofNumbers(name, shape, () -> numbers(matrix, file))
        : Variable.unusable(name, shape, "no full matrix of real numbers", "save it as one");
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
        .mapToObj(i -> Numbers.format(column ? vector.getDouble(i, 0) : vector.getDouble(0, i)))
        .toList();
  }
}
