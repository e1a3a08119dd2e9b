package org.shapeletmil.api.read;

import java.io.IOException;
import java.io.InputStream;
import org.shapeletmil.api.data.Dataset;

/** Reads one file format. */
public interface DataReader {
  /** Reads a whole file. */
  Dataset read(InputStream input) throws IOException;
}
