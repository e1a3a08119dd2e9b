package org.shapeletmil.io.internal.mat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.array.ArrayOptions;
import org.shapeletmil.io.internal.array.ArrayReader;
import org.shapeletmil.io.internal.hdf5.Hdf5Format;

/**
 * Reads MATLAB files. It names no class of the MAT library, which is loaded only for such a file.
 *
 * @param instanceLabels whether the bags in a cell array end in a column of labels, if the user
 *     said
 * @param settings how plain arrays are read
 */
record MatReader(Optional<Boolean> instanceLabels, ArrayOptions settings) implements ArrayReader {
  @Override
  public boolean recognizes(DataSource source) {
    return source.head().startsWith("MATLAB ")
        && source.head().startsWith(" MAT-file", "MATLAB 5.0".length());
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options, boolean inFolder) throws IOException {
    Flag.allowOnly(options, "mat", Flag.WINDOW);
    if (source.head().startsWith("MATLAB 7.3")) {
      return Hdf5Format.reader("mat", settings).read(source, options, inFolder);
    }
    byte[] content;
    try (InputStream in = source.open()) {
      content = MatElements.inflateAndCheck(in.readAllBytes());
    }
    return new MatLayouts(source, options, instanceLabels, settings).read(content, inFolder);
  }
}
