package org.shapeletmil.io.internal.array;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Optional;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Source;

/** The content of a file, which can be read at any position by any number of threads. */
public interface Bytes {
  /** Returns the content of a source: on disk if it is an uncompressed file, else in memory. */
  static Bytes of(DataSource source) throws IOException {
    Optional<Path> file = fileOf(source);
    if (file.isPresent()) {
      return FileBytes.of(file.get());
    }
    try (InputStream in = source.open()) {
      return new InMemory(source.name(), in.readAllBytes());
    }
  }

  /** Returns the file on disk that holds just the bytes of a source, if there is one. */
  static Optional<Path> fileOf(DataSource source) {
    return (source instanceof Source own ? own.uncompressedFile() : Optional.<Path>empty())
        .filter(file -> file.getFileSystem().equals(FileSystems.getDefault()));
  }

  /** Returns what errors call it. */
  String name();

  /** Returns the number of bytes. */
  long size();

  /** Starts a few reads by one thread. Their result holds only if closing succeeds too. */
  Session open() throws IOException;

  /** Returns some of the bytes. */
  default byte[] read(long position, long length) throws IOException {
    if (position < 0 || length < 0 || length > size() - position) {
      throw new EOFException();
    }
    Limits.checkHeap(length / Double.BYTES);
    if (length > Integer.MAX_VALUE - Long.BYTES) {
      throw Errors.refusal(
          "an array of more than 2 GB cannot be read as it is stored",
          "save it uncompressed and in C order, or as one file a sample");
    }
    byte[] bytes = new byte[(int) length];
    try (Session session = open()) {
      session.read(position, bytes, bytes.length);
    }
    return bytes;
  }

  /** An open file. */
  @FunctionalInterface
  interface Session extends Closeable {
    /** Fills the start of {@code target}. */
    void read(long position, byte[] target, int length) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  /**
   * Bytes on the heap.
   *
   * @param name what errors call them
   * @param content the bytes
   */
  record InMemory(String name, byte[] content) implements Bytes {
    @Override
    public long size() {
      return content.length;
    }

    @Override
    public Session open() {
      return (position, target, length) ->
          System.arraycopy(content, (int) position, target, 0, length);
    }
  }
}
