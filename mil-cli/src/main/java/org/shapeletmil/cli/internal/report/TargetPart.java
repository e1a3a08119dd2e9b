package org.shapeletmil.cli.internal.report;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.TargetEvaluation.Case;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * What the page needs for a model of numbers or of survival. Its findings are those of a classifier
 * that tells predictions above the bias from those below, with the same weights.
 *
 * @param bias the prediction to which the shapelets add
 * @param residuals the ends of an interval, less its prediction
 * @param heldOut how the model did on training samples that it held out
 * @param here how it does on the data, if that has targets and is not the training data
 * @param truths by row, the target of each case on the page, and 1 for an event
 */
record TargetPart(
    Task task,
    double bias,
    Evaluation.Interval residuals,
    Optional<TargetQuality> heldOut,
    Optional<TargetQuality> here,
    Map<Integer, double[]> truths) {

  /** Returns a model itself if it is a classifier, or else the one that stands for it. */
  static Model classifier(Predictor model) {
    if (model instanceof Model classifier) {
      return classifier;
    }
    String noun = model.task() == Task.SURVIVAL ? " risk" : "";
    WeightedSum sum = (WeightedSum) model.combiner();
    ImmutableDoubleArray up = sum.weights().get(0);
    Plugins plugins = Plugins.load();
    return new Model(
        model.schema(),
        Classes.of(List.of("higher" + noun, "lower" + noun)),
        new ShapeletBank(
            model.shapelets(), plugins, plugins.computeBackends().create(Spec.of("auto"))),
        new WeightedSum(
            ImmutableDoubleArray.of(0, 0),
            List.of(up, ImmutableDoubleArray.copyOf(up.stream().map(weight -> -weight))),
            sum.baselines()),
        new Calibration(1),
        model.provenance(),
        model.dataProfile());
  }

  static TargetPart of(Predictor model, ScoredData scored, List<CaseEvidence> shown) {
    Dataset data = scored.data();
    double bias = model.combiner().bias(0);
    Evaluation.Interval residuals =
        model instanceof RegressionModel numbers
            ? numbers.residuals()
            : new Evaluation.Interval(0, 0);
    Map<Integer, Case> cases = new LinkedHashMap<>();
    for (int row = 0; row < data.size() && data.task() == model.task(); row++) {
      double value = bias + scored.predictions().get(row).scores().get(0);
      if (data.weight(row) > 0 && !Double.isNaN(data.target(row))) {
        Estimate estimate = new Estimate(value, value + residuals.low(), value + residuals.high());
        String group = data.groups().isEmpty() ? "" : data.groups().get(row);
        cases.put(
            row,
            new Case(
                data.target(row), data.event(row), estimate, bias, data.weight(row), group, 0));
      }
    }
    Optional<TargetEvaluation> heldOut = TargetQuality.heldOut(model);
    boolean fresh =
        cases.size() > 1
            && heldOut.filter(known -> areAmong(known.cases(), cases.values(), model)).isEmpty();
    Set<Integer> rows = shown.stream().map(CaseEvidence::row).collect(Collectors.toSet());
    return new TargetPart(
        model.task(),
        bias,
        residuals,
        heldOut.map(TargetQuality::of),
        fresh
            ? Optional.of(
                TargetQuality.of(new TargetEvaluation(model.task(), List.copyOf(cases.values()))))
            : Optional.empty(),
        Maps.transformValues(
            Maps.filterKeys(cases, rows::contains),
            one -> new double[] {one.target(), one.event() ? 1 : 0}));
  }

  /**
   * The training data is known by its size, and by having the held-out targets, wild ones aside.
   */
  private static boolean areAmong(List<Case> heldOut, Collection<Case> cases, Predictor model) {
    Function<Collection<Case>, Multiset<Double>> targets =
        some -> HashMultiset.create(some.stream().map(Case::target).toList());
    return cases.size() == model.provenance().classCounts().stream().mapToInt(count -> count).sum()
        && Multisets.intersection(targets.apply(heldOut), targets.apply(cases)).size()
            >= 0.95 * heldOut.size();
  }
}
