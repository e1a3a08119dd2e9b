package org.shapeletmil.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Throwables;
import com.google.common.base.Utf8;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;

/** What the readers of binary formats share. */
public final class Binary {
  /** How every zip archive starts. */
  public static final String ZIP = "PK\3\4";

  private static final int START = 1 << 12;

  private Binary() {}

  /** Returns the first bytes, one character each, whatever the text encoding is taken to be. */
  public static String start(DataSource source) throws IOException {
    try (InputStream in = source.open()) {
      return new String(in.readNBytes(START), ISO_8859_1);
    }
  }

  /**
   * Returns bytes of an undeclared encoding as UTF-8, or else one letter each, so that none merge.
   */
  public static String text(byte[] bytes) {
    return new String(bytes, Utf8.isWellFormed(bytes) ? StandardCharsets.UTF_8 : ISO_8859_1);
  }

  /**
   * Works on a zip archive as a temporary file. Only an archive's directory is sure to have the
   * sizes of its members, and Java reads a directory from a file alone.
   */
  @CanIgnoreReturnValue
  public static <T> T withArchive(byte[] archive, OnFile<T> work) throws IOException {
    Path copy = Files.createTempFile("mil", ".zip");
    try {
      return work.apply(Files.write(copy, archive));
    } finally {
      Files.delete(copy);
    }
  }

  /**
   * Work on a file.
   *
   * @param <T> its result
   */
  @FunctionalInterface
  public interface OnFile<T> {
    /** Does it. */
    T apply(Path file) throws IOException;
  }

  /** Refuses to go on without an optional library, and runs none of its code. */
  public static void requireLibrary(String format, String className, String artifact) {
    try {
      // This module may lie on the module path and the library on the class path.
      Binary.class
          .getModule()
          .addReads(Class.forName(className, false, Binary.class.getClassLoader()).getModule());
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw Errors.refusal(
          "reading " + format + " needs a library that is not on the class path",
          "add the dependency " + artifact);
    }
  }

  /** Returns the error for any exception with which a library gave up on a file. */
  public static InputException damaged(String format, Exception failure) {
    if (failure instanceof InputException refusal) {
      return refusal;
    }
    Throwable root = Throwables.getRootCause(failure);
    return new InputException(
        "the %s file is cut short or damaged (%s)"
            .formatted(
                format, Objects.toString(root.getMessage(), root.getClass().getSimpleName())),
        failure);
  }
}
