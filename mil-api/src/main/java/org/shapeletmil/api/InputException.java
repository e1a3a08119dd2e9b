package org.shapeletmil.api;

/**
 * The data, a file or an option cannot be used as given. The message is one line that names the
 * cause and, where there is one, the file and line.
 */
public final class InputException extends RuntimeException {
  /** Creates the error from its one-line message. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the error from its one-line message and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
