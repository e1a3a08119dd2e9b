package org.shapeletmil.cli.internal.trivial;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.CrossValidation.Split;

/**
 * How a trivial explanation does on the folds of a cross-validation.
 *
 * @param name says what it is, or names its column
 * @param merit its figures
 */
public record Baseline(Kind kind, String name, Merit merit) {
  private static final int NAMED_COLUMNS = 3;

  /** More values than this take too long to leave out one at a time. */
  private static final int MOST_SITES = 10;

  /** What a trivial explanation looks at. */
  public enum Kind {
    CONSTANT,
    SIZE,
    COMPOSITION,
    MEAN,
    COLUMN;

    @Override
    public String toString() {
      return Ascii.toLowerCase(name());
    }
  }

  /** Tries each one that applies to the data. Columns come last, the best first. */
  public static List<Baseline> of(Dataset data, List<Split> splits) {
    List<double[]> outputs = outputs(data);
    List<Dataset> tests =
        splits.stream().map(split -> data.withColumns(Map.of()).subset(split.test())).toList();
    return Rival.of(data).stream()
        .map(
            rival ->
                new Baseline(
                    rival.kind(), rival.name(), validate(rival, data, outputs, splits, tests)))
        .sorted(Comparator.comparing(Baseline::kind).thenComparingDouble(one -> -one.merit.lead()))
        .toList();
  }

  private static Merit validate(
      Rival rival, Dataset data, List<double[]> outputs, List<Split> splits, List<Dataset> tests) {
    List<Evaluation> ofClasses = new ArrayList<>();
    List<TargetEvaluation> ofTargets = new ArrayList<>();
    for (int fold = 0; fold < splits.size(); fold++) {
      int[] test = splits.get(fold).test();
      Ridge ridge = new Ridge(rival, splits.get(fold).train(), data::weight);
      double[] means = outputs.stream().mapToDouble(ridge::mean).toArray();
      List<double[]> leads = outputs.stream().map(output -> ridge.predict(output, test)).toList();
      IntStream rows = IntStream.range(0, test.length);
      if (data.task() == Task.CLASSIFICATION) {
        ofClasses.add(
            Evaluation.of(
                rows.mapToObj(k -> prediction(data.classes(), means, leads, k)).toList(),
                tests.get(fold)));
      } else {
        ofTargets.add(
            new TargetEvaluation(
                data.task(),
                rows.mapToObj(
                        k -> {
                          double value = means[0] + leads.get(0)[k];
                          return new TargetEvaluation.Case(
                              data.target(test[k]),
                              data.event(test[k]),
                              new Estimate(value, value, value),
                              means[0],
                              data.weight(test[k]),
                              "",
                              0);
                        })
                    .toList()));
      }
    }
    int repeats = tests.stream().mapToInt(Dataset::size).sum() / data.size();
    return ofTargets.isEmpty()
        ? Merit.of(new CrossValidation.Result(ofClasses), repeats)
        : Merit.of(TargetEvaluation.pooled(ofTargets), repeats);
  }

  /**
   * The scores leave out the classes' shares, which differ from fold to fold and would mislead a
   * pooled AUC.
   */
  private static Prediction prediction(
      Classes classes, double[] means, List<double[]> leads, int row) {
    double[] scores = leads.stream().mapToDouble(lead -> lead[row]).toArray();
    double[] shares = MathArrays.ebeAdd(means, scores);
    return new Prediction(
        classes.label(Doubles.indexOf(shares, Doubles.max(shares))),
        classes,
        ImmutableDoubleArray.copyOf(scores),
        ImmutableDoubleArray.copyOf(shares));
  }

  /**
   * Returns what is to be predicted, by output and row. A survival time's is its log-rank score.
   */
  private static List<double[]> outputs(Dataset data) {
    Function<IntToDoubleFunction, double[]> byRow =
        value -> IntStream.range(0, data.size()).mapToDouble(value).toArray();
    if (data.task() == Task.CLASSIFICATION) {
      return IntStream.range(0, data.classes().size())
          .mapToObj(c -> byRow.apply(row -> data.classOf(row) == c ? 1 : 0))
          .toList();
    }
    double[] output = byRow.apply(data::target);
    if (data.task() == Task.SURVIVAL) {
      double hazard = 0;
      int atRisk = data.size();
      for (List<Integer> tied :
          IntStream.range(0, data.size())
              .boxed()
              .collect(Collectors.groupingBy(data::target, TreeMap::new, Collectors.toList()))
              .values()) {
        hazard += tied.stream().filter(data::event).count() / (double) atRisk;
        atRisk -= tied.size();
        for (int row : tied) {
          output[row] = (data.event(row) ? 1 : 0) - hazard;
        }
      }
    }
    return List.of(output);
  }

  /** Returns its JSON keys. */
  public Map<String, Object> keys() {
    return ImmutableMap.<String, Object>builder()
        .put("kind", kind)
        .put("name", name)
        .putAll(merit.figures())
        .buildOrThrow();
  }

  /**
   * Returns a line for each kind of explanation that does about as well as a model, and beyond
   * chance. A mean vector is a fair model, and gets none.
   */
  public static List<String> warnings(List<Baseline> all, Merit model, Dataset data) {
    List<Baseline> rivals =
        all.stream().filter(one -> one.merit.isBeyondChance() && one.merit.matches(model)).toList();
    List<String> lines = new ArrayList<>();
    for (Kind kind : List.of(Kind.SIZE, Kind.COMPOSITION, Kind.COLUMN)) {
      List<Baseline> own = rivals.stream().filter(one -> one.kind == kind).toList();
      if (!own.isEmpty()) {
        lines.add(
            own.get(0)
                .warning(
                    model,
                    data,
                    own.stream().skip(1).limit(NAMED_COLUMNS).map(Baseline::name).toList()));
      }
    }
    return lines;
  }

  private String warning(Merit model, Dataset data, List<String> others) {
    String remedy =
        switch (kind) {
          case SIZE ->
              data.kind() == DataKind.BAGS
                  ? "draw as many instances for each bag"
                  : "cut the samples to one length, or match their lengths";
          case COMPOSITION ->
              "compare strings of like composition, such as shuffled copies or a background with matched GC content";
          default -> remedyForColumn(data.columns().getOrDefault(Dataset.SPARE + name, List.of()));
        };
    return "%s alone does %s the model (%s against %s)%s, so the model may have learned no more than that; %s"
        .formatted(
            kind == Kind.COLUMN ? "the column '" + name + "'" : "the samples' " + name,
            model.matches(merit) ? "about as well as" : "at least as well as",
            merit.name() + " " + merit.leading(),
            model.leading(),
            others.isEmpty() ? "" : ", like '" + String.join("', '", others) + "'",
            remedy);
  }

  private String remedyForColumn(List<String> cells) {
    int values = Set.copyOf(cells).size();
    return (2 * values > cells.size()
            ? "compare samples that are alike in it"
            : (values > MOST_SITES ? "--group-column " : "--fold-column ")
                + name
                + " tests on values of it that training has not seen")
        + ". If it only restates the label, use --ignore-columns";
  }
}
