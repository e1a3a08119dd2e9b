package org.shapeletmil.api.read;

import java.io.IOException;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;

/**
 * Reads one file format. The caller has dealt with compression and character encodings, and puts
 * the file's name before every error message.
 */
public interface DataReader {
  /**
   * Returns whether the content is in this format, judging from its start. Claim only what is
   * distinctive: a file that two readers claim is read only if the user names its format.
   */
  boolean recognizes(DataSource source) throws IOException;

  /**
   * Reads all samples.
   *
   * @throws InputException if the content is malformed or ambiguous, with a message such as {@code
   *     line 3: 'x' is not a number}
   */
  Dataset read(DataSource source, ReadOptions options) throws IOException;
}
