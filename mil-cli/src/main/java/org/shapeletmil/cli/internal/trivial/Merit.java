package org.shapeletmil.cli.internal.trivial;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.CrossValidation;

/**
 * The figures of a cross-validation, with the one that imbalance does not sway.
 *
 * @param figures by JSON key
 * @param name that of the AUC, the balanced accuracy, r2 or the concordance
 * @param value its value
 * @param chance its value for guessing
 * @param error its standard error for guessing, roughly
 */
public record Merit(
    Map<String, Double> figures, String name, double value, double chance, double error) {
  /** Many columns may be tried, so a lead must be this many standard errors. */
  private static final double SURE = 3;

  /** It must also be this share of the way from chance to perfection. */
  private static final double WORTH_A_WORD = 0.15;

  /**
   * This share of another's lead over chance is about as good. Few samples may fall a little
   * further short.
   */
  private static final double AS_WELL = 0.93;

  private static final double MOST_SHORTFALL = 0.1;

  /** Returns that of a classifier. */
  public static Merit of(CrossValidation.Result result, int repeats) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("accuracy", result.accuracy());
    figures.put("balancedAccuracy", result.balancedAccuracy());
    result.auc().ifPresent(area -> figures.put("auc", area));
    List<List<Integer>> confusion = result.pooled().confusion();
    int classes = confusion.size();
    double rarity =
        confusion.stream()
            .mapToDouble(
                row -> repeats / Math.max(1.0, row.stream().mapToInt(count -> count).sum()))
            .sum();
    return result.auc().isPresent()
        ? new Merit(figures, "AUC", result.auc().getAsDouble(), 0.5, Math.sqrt(rarity / 12))
        : new Merit(
            figures,
            "balanced accuracy",
            result.balancedAccuracy(),
            1.0 / classes,
            Math.sqrt(rarity * (classes - 1)) / classes / classes);
  }

  /** Returns that of a model of numbers or survival. */
  public static Merit of(TargetEvaluation result, int repeats) {
    Map<String, Double> figures =
        new LinkedHashMap<>(Maps.transformValues(result.figures(), TargetEvaluation.Figure::value));
    figures.remove("coverage");
    double events =
        result.cases().stream().filter(TargetEvaluation.Case::event).count() / (double) repeats;
    return result.task() == Task.REGRESSION
        ? new Merit(figures, "r2", requireNonNull(figures.get("r2")), 0, SURE / events)
        : new Merit(
            figures,
            "concordance",
            requireNonNull(figures.get("concordance")),
            0.5,
            Math.sqrt(1 / (12 * events)));
  }

  /** Returns the share of the way from chance to perfection. */
  double lead() {
    return (value - chance) / (1 - chance);
  }

  boolean matches(Merit other) {
    return lead() >= AS_WELL * other.lead() - Math.min(MOST_SHORTFALL, error / (1 - chance));
  }

  boolean isBeyondChance() {
    return lead() >= WORTH_A_WORD && value - chance >= SURE * error;
  }

  String leading() {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
