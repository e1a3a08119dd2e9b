package org.shapeletmil.io.internal;

import com.google.common.base.Throwables;
import org.shapeletmil.api.InputException;

/** Marks the refusal of a sound file that holds no sample, which a folder may have among others. */
public final class NoSample extends Exception {
  private NoSample() {}

  /** Returns the refusal. */
  public static InputException because(String problem) {
    return new InputException(problem, new NoSample());
  }

  /** Returns whether an error is such a refusal. */
  public static boolean isCauseOf(InputException error) {
    return Throwables.getRootCause(error) instanceof NoSample;
  }
}
