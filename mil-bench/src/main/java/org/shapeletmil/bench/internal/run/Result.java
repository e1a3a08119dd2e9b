package org.shapeletmil.bench.internal.run;

import com.google.common.collect.ImmutableSortedMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shapeletmil.api.model.StopReason;

/**
 * How a task ended.
 *
 * @param key the task's key
 * @param figures the measurements; empty if it failed
 * @param error why it failed; empty if it did not
 * @param remarks what else there is to know of the run
 * @param predictions the text of its file of predictions; in the journal, a hash of that
 */
public record Result(
    String key,
    Map<Measurement, Double> figures,
    String error,
    Remarks remarks,
    String predictions) {
  /**
   * What a figure does not show.
   *
   * @param stopReason why training ended
   * @param solverFallbacks the programs that another back end solved
   * @param tuned the values that were chosen within the training rows
   * @param warnings those of reading, training and testing
   * @param notes what an option or a budget kept from the model
   */
  public record Remarks(
      String stopReason,
      int solverFallbacks,
      Map<String, String> tuned,
      List<String> warnings,
      List<String> notes) {
    /** Returns whether a time limit cut the run short. */
    public boolean timeLimited() {
      return stopReason.equals(StopReason.TIME_LIMIT.toString());
    }
  }

  /** Copies the figures. */
  public Result {
    figures = ImmutableSortedMap.copyOf(figures);
  }

  /** Returns the result of a task that failed. */
  public static Result failure(String key, String error) {
    return new Result(
        key,
        Map.of(),
        error.replaceAll("\\s+", " "),
        new Remarks("", 0, Map.of(), List.of(), List.of()),
        "");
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

  /** Returns the measurement by which its task is usually judged. */
  public Measurement lead() {
    return Stream.of(Measurement.RMSE, Measurement.CONCORDANCE)
        .filter(figures::containsKey)
        .findFirst()
        .orElse(Measurement.ACCURACY);
  }

  /** Returns a measurement, or NaN if there is none. */
  public double figure(Measurement measurement) {
    return figures.getOrDefault(measurement, Double.NaN);
  }

  /**
   * Returns the same text for messages that differ in their figures alone, as those of folds do.
   */
  public static String gist(String message) {
    return message.replaceAll("\\b\\d[\\d.,]*\\b(?!')", "#");
  }
}
