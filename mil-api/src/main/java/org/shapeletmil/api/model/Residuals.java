package org.shapeletmil.api.model;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.shapeletmil.api.model.Evaluation.Interval;
import org.shapeletmil.api.model.TargetEvaluation.Case;
import org.shapeletmil.api.model.TargetEvaluation.Figure;

/** The figures of a regression. */
final class Residuals {
  private final List<Case> cases;
  private final double total;

  /** Errors are squared in this unit, so that no target is too large or too small for that. */
  private final double unit;

  Residuals(List<Case> cases) {
    this.cases = cases;
    total = cases.stream().mapToDouble(Case::weight).sum();
    double largest =
        cases.stream()
            .mapToDouble(one -> Math.abs(one.target() - one.baseline()))
            .max()
            .orElseThrow();
    unit = largest > 0 ? largest : 1;
  }

  Map<String, Figure> figures() {
    ToDoubleFunction<Case> squared = square(one -> one.estimate().value());
    ToDoubleFunction<Case> trivial = square(Case::baseline);
    double centre = mean(Case::target);
    ToDoubleFunction<Case> spread = square(one -> centre);
    ToDoubleFunction<Case> absolute = one -> Math.abs(one.target() - one.estimate().value()) / unit;
    ToDoubleFunction<Case> covered =
        one ->
            one.estimate().lower() <= one.target() && one.target() <= one.estimate().upper()
                ? 1
                : 0;
    double mse = mean(squared);
    double mae = mean(absolute);
    boolean varies = cases.stream().anyMatch(one -> one.target() != cases.get(0).target());
    double variance = varies ? mean(spread) : Double.NaN;
    double rmse = unit * Math.sqrt(mse);
    // Errors are skewed, so their intervals are symmetric in the logarithm.
    double ofSquared = factor(one -> squared.applyAsDouble(one) / mse - 1, mse);
    double ofAbsolute = factor(one -> absolute.applyAsDouble(one) / mae - 1, mae);
    double ofShare =
        factor(one -> squared.applyAsDouble(one) / mse - spread.applyAsDouble(one) / variance, mse);
    double unexplained = mse / variance;
    double coverage = Math.min(1, mean(covered));
    return ImmutableMap.of(
        "rmse",
        new Figure(
            rmse,
            new Interval(rmse / Math.sqrt(ofSquared), rmse * Math.sqrt(ofSquared)),
            unit * Math.sqrt(mean(trivial))),
        "mae",
        new Figure(
            unit * mae,
            new Interval(unit * mae / ofAbsolute, unit * mae * ofAbsolute),
            mean(one -> Math.abs(one.target() - one.baseline()))),
        "r2",
        new Figure(
            1 - unexplained,
            new Interval(1 - unexplained * ofShare, 1 - unexplained / ofShare),
            1 - mean(trivial) / variance),
        "coverage",
        new Figure(
            coverage,
            Evaluation.wilson(
                coverage, Lists.transform(cases, Case::group), row -> cases.get(row).weight()),
            Estimate.LEVEL));
  }

  private ToDoubleFunction<Case> square(ToDoubleFunction<Case> prediction) {
    return one -> Math.pow((one.target() - prediction.applyAsDouble(one)) / unit, 2);
  }

  private double mean(ToDoubleFunction<Case> value) {
    return cases.stream().mapToDouble(one -> one.weight() / total * value.applyAsDouble(one)).sum();
  }

  /** Returns by what factor an error may be off, given each case's pull on its logarithm. */
  private double factor(ToDoubleFunction<Case> pull, double error) {
    Influence influence = new Influence();
    cases.forEach(
        one -> influence.add(one, error == 0 ? 0 : one.weight() / total * pull.applyAsDouble(one)));
    return Math.exp(influence.reach());
  }
}
