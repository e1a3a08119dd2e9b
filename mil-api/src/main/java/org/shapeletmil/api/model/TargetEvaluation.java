package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;

/**
 * How predicted numbers or risks compare with the true targets. Every figure follows the samples'
 * weights.
 *
 * @param task regression or survival
 * @param cases the samples, at least one
 */
public record TargetEvaluation(Task task, List<Case> cases) {
  /** Copies the list. */
  public TargetEvaluation {
    checkArgument(task != Task.CLASSIFICATION && !cases.isEmpty(), "there are no targets");
    cases = List.copyOf(cases);
  }

  /**
   * One sample.
   *
   * @param target its true number or time
   * @param event false if the time is censored
   * @param estimate the prediction; a risk is its own interval
   * @param baseline what is predicted without the sample: the training mean, or the risk 0
   * @param weight how much it counts; above 0
   * @param group cases with one group may all be off together
   * @param fold says which model predicted it; risks are compared only within one
   */
  public record Case(
      double target,
      boolean event,
      Estimate estimate,
      double baseline,
      double weight,
      String group,
      int fold) {}

  /**
   * One measure.
   *
   * @param value its value; NaN where the cases cannot give one
   * @param interval a 95% interval, in which a group is one observation; NaN with only one
   * @param baseline its value for a model that knows only the training targets
   */
  public record Figure(double value, Evaluation.Interval interval, double baseline) {}

  /**
   * Predicts on all cores for the {@linkplain Dataset#counted samples that count}, and compares.
   *
   * @throws InputException if the data has no targets for the model's task
   */
  public static TargetEvaluation of(Predictor model, Dataset data) {
    return of(model, data, Runtime.getRuntime().availableProcessors());
  }

  /** Does the same on at most this many threads. */
  public static TargetEvaluation of(Predictor model, Dataset given, int threads) {
    if (given.task() != model.task() || model instanceof Model) {
      throw new InputException(
          model instanceof Model
              ? "a classifier has no targets to compare; use Evaluation"
              : "the model is for " + model.task() + ", but the data has no such targets");
    }
    Dataset data = given.counted();
    List<Estimate> estimates =
        model instanceof RegressionModel regression
            ? regression.predict(data, threads)
            : Lists.transform(
                ((SurvivalModel) model).predict(data, threads),
                one -> new Estimate(one.risk(), one.risk(), one.risk(), one.unfamiliarity()));
    List<Case> cases = new ArrayList<>();
    for (int row = 0; row < data.size(); row++) {
      String group = data.groups().isEmpty() ? "" : data.groups().get(row);
      double baseline = model.combiner().bias(0);
      cases.add(
          new Case(
              data.target(row),
              data.event(row),
              estimates.get(row),
              baseline,
              data.weight(row),
              group,
              0));
    }
    return new TargetEvaluation(model.task(), cases);
  }

  /**
   * Joins evaluations, each as one fold. Groups of one name are one group; an empty name is none.
   */
  public static TargetEvaluation pooled(List<TargetEvaluation> folds) {
    checkArgument(!folds.isEmpty(), "nothing to pool");
    List<Case> cases = new ArrayList<>();
    for (int fold = 0; fold < folds.size(); fold++) {
      for (Case one : folds.get(fold).cases) {
        cases.add(
            new Case(
                one.target, one.event, one.estimate, one.baseline, one.weight, one.group, fold));
      }
    }
    return new TargetEvaluation(folds.get(0).task, cases);
  }

  /** Returns each fold on its own, in order. */
  public List<TargetEvaluation> folds() {
    return cases.stream()
        .collect(Collectors.groupingBy(Case::fold, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(own -> new TargetEvaluation(task, own))
        .toList();
  }

  /**
   * Returns the figures by name, the leading one first: {@code rmse}, {@code mae}, {@code r2} and
   * {@code coverage} over all cases, or Harrell's {@code concordance} as the mean over the folds.
   */
  public Map<String, Figure> figures() {
    return task == Task.REGRESSION
        ? new Residuals(cases).figures()
        : ImmutableMap.of("concordance", Concordance.of(folds()));
  }
}
