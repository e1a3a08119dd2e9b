package org.shapeletmil.api;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The data, a file or an option cannot be used as given. The message is one line, {@code file: line
 * 3: problem; remedy}, without the parts that are unknown. Each part can be asked for alone.
 */
public final class InputException extends RuntimeException {
  private final @Nullable String file;
  private final long line;
  private final String problem;
  private final @Nullable String remedy;

  /** Creates the error from its problem, in one line. */
  public InputException(String message) {
    super(message);
    file = null;
    line = 0;
    problem = message;
    remedy = null;
  }

  /** Creates the error from its problem, in one line, and the failure behind it. */
  public InputException(String message, Throwable cause) {
    this(null, 0, message, null, cause);
  }

  private InputException(
      @Nullable String file,
      long line,
      String problem,
      @Nullable String remedy,
      @Nullable Throwable cause) {
    super(
        (file == null ? "" : file + ": ")
            + (line > 0 ? "line " + line + ": " : "")
            + problem
            + (remedy == null ? "" : "; " + remedy),
        cause);
    this.file = file;
    this.line = line;
    this.problem = problem;
    this.remedy = remedy;
  }

  /** Returns the name of the file or stream at fault. */
  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the line at fault, counted from 1. */
  public OptionalLong line() {
    return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
  }

  /** Returns what is wrong, without the file, the line and the remedy. */
  public String problem() {
    return problem;
  }

  /** Returns what the user can do about it. */
  public Optional<String> remedy() {
    return Optional.ofNullable(remedy);
  }

  /** Returns this error in a file, unless it names one already. */
  public InputException inFile(String name) {
    return file == null ? with(name, line, problem, remedy) : this;
  }

  /** Returns this error on a line, unless it names a line or a file already. */
  public InputException atLine(long number) {
    return line > 0 || file != null ? this : with(null, number, problem, remedy);
  }

  /** Returns this error with a subject, such as "sample 7", before its problem. */
  public InputException about(String subject) {
    return with(file, line, subject + ": " + problem, remedy);
  }

  /** Returns this error with what the user can do about it. */
  public InputException withRemedy(String advice) {
    return with(file, line, problem, advice);
  }

  private InputException with(
      @Nullable String file, long line, String problem, @Nullable String remedy) {
    InputException copy = new InputException(file, line, problem, remedy, getCause());
    copy.setStackTrace(getStackTrace());
    return copy;
  }
}
