package org.shapeletmil.api.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.shapeletmil.api.InputException;

/** The uncompressed content of a file or of standard input. It can be opened more than once. */
public interface DataSource {
  /** Returns the name that the user knows it by. */
  String name();

  /**
   * Returns the first 256 KiB as text, for recognising a format. Bytes that are not text become
   * U+FFFD, and the last line may be cut short.
   */
  String head();

  /** Opens the bytes. The caller closes the stream. */
  InputStream open() throws IOException;

  /**
   * Opens the decoded text, without a byte-order mark. The caller closes the reader.
   *
   * @throws InputException if the content is not text or exceeds a limit
   */
  BufferedReader openText() throws IOException;

  /** Returns the file beside this one with another extension, such as {@code names}, if any. */
  default Optional<DataSource> sibling(String extension) throws IOException {
    return Optional.empty();
  }

  /** Adds a few words, such as "decimal commas", to the line that tells what was detected. */
  default void note(String detected) {}
}
