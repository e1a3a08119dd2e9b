package org.shapeletmil.io.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.BaselineHazard;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.api.model.TargetEvaluation.Case;

/** The keys that only models of numbers and of survival have. */
final class TargetKeys {
  private static final String HELD_OUT = "heldOutCases";

  private TargetKeys() {}

  static void write(Predictor model, JsonGenerator json) throws IOException {
    Optional<TargetEvaluation> heldOut;
    if (model instanceof RegressionModel regression) {
      heldOut = regression.heldOut();
      write(
          "residuals",
          DoubleStream.of(regression.residuals().low(), regression.residuals().high()),
          json);
    } else {
      SurvivalModel survival = (SurvivalModel) model;
      heldOut = survival.heldOut();
      write("hazardTimes", survival.hazard().times().stream(), json);
      write("cumulativeHazards", survival.hazard().cumulative().stream(), json);
    }
    if (heldOut.isPresent()) {
      List<Case> cases = heldOut.get().cases();
      List<String> groups = cases.stream().map(Case::group).toList();
      json.writeObjectFieldStart(HELD_OUT);
      write("targets", cases.stream().mapToDouble(Case::target), json);
      write("events", cases.stream().mapToDouble(one -> one.event() ? 1 : 0), json);
      write("predictions", cases.stream().mapToDouble(one -> one.estimate().value()), json);
      write("weights", cases.stream().mapToDouble(Case::weight), json);
      json.writeFieldName("groups");
      json.writeArray(groups.toArray(String[]::new), 0, groups.size());
      json.writeEndObject();
    }
  }

  private static void write(String name, DoubleStream values, JsonGenerator json)
      throws IOException {
    json.writeFieldName(name);
    Vectors.write(ImmutableDoubleArray.copyOf(values), json);
  }

  static Predictor read(
      JsonValue json,
      Task task,
      Schema schema,
      ShapeletBank bank,
      Combiner combiner,
      Provenance provenance,
      DataProfile profile) {
    checkArgument(combiner.classes() == 1, "the combiner must have one output");
    ImmutableDoubleArray ends =
        task == Task.REGRESSION ? json.get("residuals").doubles() : ImmutableDoubleArray.of(0, 0);
    checkArgument(ends.length() == 2, "the residuals must be two numbers");
    Evaluation.Interval residuals = new Evaluation.Interval(ends.get(0), ends.get(1));
    Optional<TargetEvaluation> heldOut =
        json.find(HELD_OUT)
            .map(cases -> new TargetEvaluation(task, cases(cases, residuals, combiner.bias(0))));
    if (task == Task.REGRESSION) {
      return new RegressionModel(schema, bank, combiner, residuals, heldOut, provenance, profile);
    }
    BaselineHazard hazard =
        new BaselineHazard(
            json.get("hazardTimes").doubles(), json.get("cumulativeHazards").doubles());
    return new SurvivalModel(schema, bank, combiner, hazard, heldOut, provenance, profile);
  }

  private static List<Case> cases(JsonValue json, Evaluation.Interval residuals, double baseline) {
    ImmutableDoubleArray targets = json.get("targets").doubles();
    ImmutableDoubleArray events = json.get("events").doubles();
    ImmutableDoubleArray predictions = json.get("predictions").doubles();
    ImmutableDoubleArray weights = json.get("weights").doubles();
    List<String> groups = json.get("groups").list(JsonValue::text);
    checkArgument(
        Stream.of(targets, events, predictions, weights)
            .allMatch(
                column ->
                    column.length() == groups.size() && column.stream().allMatch(Double::isFinite)),
        "the held-out cases need one finite number each");
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      double value = predictions.get(i);
      Estimate estimate = new Estimate(value, value + residuals.low(), value + residuals.high());
      cases.add(
          new Case(
              targets.get(i),
              events.get(i) != 0,
              estimate,
              baseline,
              weights.get(i),
              groups.get(i),
              0));
    }
    return cases;
  }
}
