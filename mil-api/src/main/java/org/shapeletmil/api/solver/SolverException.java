package org.shapeletmil.api.solver;

/** A solver found no optimal solution, or its answer failed the check. */
public final class SolverException extends RuntimeException {
  /** Creates the error from a message that names the cause. */
  public SolverException(String message) {
    super(message);
  }

  /** Creates the error from a message and the failure behind it. */
  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
