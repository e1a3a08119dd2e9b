package org.shapeletmil.api;

/** Follows a training run and may cancel it. Methods are called from any of the run's threads. */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores progress, logs warnings and never cancels. */
  ProgressListener NONE = (stage, done, total) -> {};

  /** Reports that {@code done} of at most {@code total} steps of a stage are finished. */
  void onProgress(String stage, int done, int total);

  /** Reports something the user should know. The model's report keeps it too. */
  default void onWarning(String message) {
    System.getLogger("org.shapeletmil").log(System.Logger.Level.WARNING, message);
  }

  /** Returns true to stop training soon; the trainer then returns the best model so far. */
  default boolean isCancelled() {
    return false;
  }
}
