package org.shapeletmil.bench.internal.run;

import com.google.common.collect.ImmutableSortedMap;
import java.util.Map;

/**
 * How a task ended.
 *
 * @param key the task's key
 * @param figures the measurements; empty if it failed
 * @param stopReason why training ended; empty if it failed
 * @param error why it failed; empty if it did not
 */
public record Result(
    String key, Map<Measurement, Double> figures, String stopReason, String error) {
  /** Copies the figures. */
  public Result {
    figures = ImmutableSortedMap.copyOf(figures);
  }

  /** Returns the result of a task that failed. */
  public static Result failure(String key, String error) {
    return new Result(key, Map.of(), "", error.replaceAll("\\s+", " "));
  }

  /** Reads the form that {@link #toLine} gave. */
  public static Result parse(String line) {
    return JsonLine.read(line, Result.class);
  }

  /** Returns the result as one line. */
  public String toLine() {
    return JsonLine.write(this);
  }

  /** Returns whether the task gave no figures. */
  public boolean failed() {
    return figures.isEmpty();
  }

  /** Returns a measurement, or NaN if there is none. */
  public double figure(Measurement measurement) {
    return figures.getOrDefault(measurement, Double.NaN);
  }
}
