package org.shapeletmil.io.internal.array;

import java.io.IOException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;

/** Reads a format of arrays, where one matrix may be a sample or a list of samples. */
public interface ArrayReader extends DataReader {
  /**
   * Reads a file.
   *
   * @param inFolder whether it is one sample of a folder, unless its arrays clearly say otherwise
   */
  Dataset read(DataSource source, ReadOptions options, boolean inFolder) throws IOException;

  @Override
  default Dataset read(DataSource source, ReadOptions options) throws IOException {
    return read(source, options, false);
  }
}
