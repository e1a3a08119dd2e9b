package org.shapeletmil.io.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.ReadOptions;

/** Words the one-line messages about files. */
public final class Errors {
  private static final int QUOTED_LENGTH = 40;

  private Errors() {}

  /** Returns the error for a line. */
  public static InputException at(long line, String cause) {
    return new InputException(cause).atLine(line);
  }

  /** Returns the error for a problem that the user can settle. */
  public static InputException refusal(String problem, String remedy) {
    return new InputException(problem).withRemedy(remedy);
  }

  /** Runs a step and puts the line before any complaint of it. */
  public static <T> T onLine(long line, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.atLine(line);
    }
  }

  /** Runs a step that reads a file, and turns every failure into one line that names the file. */
  public static <T> T reading(String name, Reading<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw in(name, e);
    } catch (IOException e) {
      throw in(name, new InputException(describe(e), e));
    } catch (UncheckedIOException e) {
      throw in(name, new InputException(describe(requireNonNull(e.getCause())), e));
    } catch (OutOfMemoryError e) {
      throw in(name, Limits.outOfMemory(e));
    }
  }

  /** Returns a piece of the user's text in quotes, shortened if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /** Returns the text without line breaks or anything else that a terminal would act on. */
  public static String oneLine(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }

  /** Warns, in one line, of something in a file. */
  public static void warn(ReadOptions options, String file, String warning) {
    options.onWarning().accept(oneLine(file + ": " + warning));
  }

  /** Returns why a file operation failed, without the file's name. */
  public static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof EOFException) {
      return "the file is cut short";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }

  /** The user's text is in every part of an error, so each is made fit for a terminal. */
  private static InputException in(String name, InputException failure) {
    InputException clean =
        new InputException(oneLine(failure.problem()), failure)
            .atLine(failure.line().orElse(0))
            .inFile(oneLine(failure.file().orElse(name)));
    return failure.remedy().map(Errors::oneLine).map(clean::withRemedy).orElse(clean);
  }

  /**
   * A step that reads.
   *
   * @param <T> what it reads
   */
  @FunctionalInterface
  public interface Reading<T> {
    /** Reads. */
    T run() throws IOException;
  }
}
