package org.shapeletmil.api.data;

import java.util.Locale;
import org.shapeletmil.api.InputException;

/** What is predicted of a sample. */
public enum Task {
  /** One of a few labels. */
  CLASSIFICATION,
  /** A number. */
  REGRESSION,
  /** The risk of an event, learned from times that end in it or are censored. */
  SURVIVAL;

  /**
   * Returns the task with this name.
   *
   * @throws InputException if there is none
   */
  public static Task parse(String name) {
    for (Task task : values()) {
      if (task.name().equalsIgnoreCase(name)) {
        return task;
      }
    }
    throw new InputException(
        "the task must be classification, regression or survival, not '" + name + "'");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
