package org.shapeletmil.io.internal.mat;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Flag;

/**
 * Reads MATLAB files. It names no class of the MAT library, which is loaded only for such a file.
 *
 * @param instanceLabels whether the bags in a cell array end in a column of labels; null to detect
 */
record MatReader(@Nullable Boolean instanceLabels) implements DataReader {
  @Override
  public boolean recognizes(DataSource source) {
    return source.head().startsWith("MATLAB ")
        && source.head().startsWith(" MAT-file", "MATLAB 5.0".length());
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    Flag.allowOnly(options, "mat");
    if (source.head().startsWith("MATLAB 7.3")) {
      throw new InputException("MAT files of version 7.3 cannot be read; save it with -v7");
    }
    byte[] content;
    try (InputStream in = source.open()) {
      content = MatElements.inflateAndCheck(in.readAllBytes());
    }
    return new MatLayouts(source, options, instanceLabels).read(content);
  }
}
