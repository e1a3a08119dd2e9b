package org.shapeletmil.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Makes small MAT files. */
final class MatFiles {
  private MatFiles() {}

  static Matrix matrix(int rows, double... values) {
    Matrix matrix = Mat5.newMatrix(rows, values.length / rows);
    for (int i = 0; i < values.length; i++) {
      matrix.setDouble(i / matrix.getNumCols(), i % matrix.getNumCols(), values[i]);
    }
    return matrix;
  }

  static byte[] of(int compression, Map<String, Array> variables) {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    MatFile file = Mat5.newMatFile();
    new TreeMap<>(variables).forEach(file::addArray);
    try {
      Mat5.newWriter(Sinks.wrap(buffer)).setDeflateLevel(compression).writeMat(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** Returns two bags in a cell array, each instance with one feature and a last column. */
  static byte[] cells(int compression, double... last) {
    return of(
        compression,
        Map.of(
            "data",
            Mat5.newCell(2, 2)
                .set(0, 0, matrix(2, 5, last[0], 6, last[1]))
                .set(0, 1, Mat5.newScalar(1))
                .set(1, 0, matrix(1, 7, last[2]))
                .set(1, 1, Mat5.newScalar(0))));
  }
}
