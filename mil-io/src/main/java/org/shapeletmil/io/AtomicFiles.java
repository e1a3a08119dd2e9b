package org.shapeletmil.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.WholeFiles;

/**
 * Replaces a file whole or not at all.
 *
 * @deprecated This serves the framework's own modules. It keeps working, but {@link Models}, {@link
 *     Datasets} and {@link Predictions} already write their files this way.
 */
@Deprecated(since = "1.1.0")
public final class AtomicFiles {
  private AtomicFiles() {}

  /**
   * What goes into a file.
   *
   * @param <S> the stream or writer that takes it
   */
  @FunctionalInterface
  public interface Content<S> {
    /** Writes everything. It need not flush or close. */
    void writeTo(S out) throws IOException;
  }

  /**
   * Writes bytes.
   *
   * @throws InputException if the file cannot be written; any old one is then as it was
   */
  public static void write(Path file, Content<OutputStream> content) {
    WholeFiles.write(file, content::writeTo);
  }

  /** Writes text as UTF-8, as {@link #write} writes bytes. */
  public static void writeText(Path file, Content<Writer> content) {
    WholeFiles.writeText(file, content::writeTo);
  }

  /**
   * Checks, before long work, that its result has somewhere to go.
   *
   * @throws InputException if it has not
   */
  public static void checkWritable(Path file) {
    WholeFiles.checkWritable(file);
  }
}
