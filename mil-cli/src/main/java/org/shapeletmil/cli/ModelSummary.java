package org.shapeletmil.cli;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.DataProfile;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.cli.internal.report.ShapeletText;

/**
 * What {@code mil inspect} says of a model. The components are the JSON keys.
 *
 * @param classes the number of training samples of each class
 * @param kernels the number of shapelets that use each kernel
 * @param poolings the number that use each pooling
 * @param reading how the training data was read
 * @param curve the course of LPBoost, averaged over its runs
 * @param trainingLengths the fewest and most steps, letters or instances, if the model knows
 */
record ModelSummary(
    DataKind kind,
    int dimension,
    List<String> names,
    Map<String, Integer> classes,
    int shapelets,
    long views,
    Map<String, Long> kernels,
    Map<String, Long> poolings,
    Optional<Provenance.HeldOut> heldOut,
    Map<String, String> reading,
    Optional<Lengths> trainingLengths,
    int rounds,
    double margin,
    StopReason stopReason,
    int solverFallbacks,
    List<Provenance.Round> curve,
    Map<String, String> settings,
    List<String> warnings,
    List<String> notes,
    List<Entry> listing,
    Task task,
    int trainingSamples,
    Optional<Map<String, Object>> heldOutFigures,
    Optional<String> positiveClass,
    Optional<Double> threshold) {
  private static final int LISTED_IN_TEXT = 20;
  private static final int ROUNDS_IN_TEXT = 10;
  private static final int SPECS_IN_TEXT = 5;

  /** The most characters of a value on one line. */
  private static final int WIDTH = 76;

  private static final int LINES_A_SETTING = 4;

  /** A range of lengths. */
  record Lengths(int min, int max) {}

  /**
   * One shapelet.
   *
   * @param weights its weight for each class or for the one output, if the model is a weighted sum
   */
  record Entry(
      int shapelet,
      String summary,
      String view,
      String kernel,
      Pooling pooling,
      int patterns,
      Map<String, Double> weights) {}

  static ModelSummary of(Predictor model) {
    Provenance provenance = model.provenance();
    Map<String, Integer> classes = new LinkedHashMap<>();
    Map<String, Integer> outputs = new LinkedHashMap<>();
    if (model instanceof Model classifier) {
      for (String label : classifier.classes().labels()) {
        classes.put(label, Iterables.get(provenance.classCounts(), outputs.size(), 0));
        outputs.put(label, outputs.size());
      }
    } else {
      outputs.put(model.task() == Task.SURVIVAL ? "risk" : "prediction", 0);
    }
    List<Shapelet> shapelets = model.shapelets();
    DataProfile profile = model.dataProfile();
    Optional<Model> asClassifier =
        Optional.of(model).filter(Model.class::isInstance).map(Model.class::cast);
    return new ModelSummary(
        model.schema().kind(),
        model.schema().dimension(),
        model.schema().names(),
        classes,
        shapelets.size(),
        shapelets.stream().map(shapelet -> shapelet.view().spec()).distinct().count(),
        counts(shapelets, shapelet -> shapelet.kernel().name()),
        counts(shapelets, shapelet -> shapelet.pooling().toString()),
        provenance.heldOut(),
        profile.reading(),
        Optional.of(new Lengths(profile.shortest(), profile.longest()))
            .filter(lengths -> lengths.max() > 0),
        provenance.rounds(),
        provenance.margin(),
        provenance.stopReason(),
        provenance.solverFallbacks(),
        provenance.curve(),
        provenance.settings(),
        provenance.warnings(),
        provenance.notes(),
        IntStream.range(0, shapelets.size()).mapToObj(s -> entry(model, outputs, s)).toList(),
        model.task(),
        provenance.classCounts().stream().mapToInt(count -> count).sum(),
        TargetScorecard.heldOut(model).map(TargetScorecard::keys),
        asClassifier.flatMap(Model::positiveClass),
        asClassifier.flatMap(one -> one.threshold().stream().boxed().findAny()));
  }

  private static <T> Map<String, Long> counts(List<T> items, Function<T, String> key) {
    return items.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.counting()));
  }

  private static Entry entry(Predictor model, Map<String, Integer> outputs, int index) {
    Shapelet shapelet = model.shapelets().get(index);
    // A view, as there may be millions of weights in all.
    Map<String, Double> weights =
        model.combiner() instanceof WeightedSum sum
            ? Maps.transformValues(outputs, output -> sum.weights().get(output).get(index))
            : Map.of();
    return new Entry(
        index,
        ShapeletText.summary(shapelet),
        shapelet.view().spec().toString(),
        shapelet.kernel().toString(),
        shapelet.pooling(),
        shapelet.patterns().size(),
        weights);
  }

  void print(PrintWriter out, Optional<TargetScorecard> figures) {
    boolean classifies = task == Task.CLASSIFICATION;
    Table table = new Table().row("model for", input());
    positiveClass.ifPresent(
        label ->
            table.row(
                "positive class",
                label + threshold.map(least -> ", from a probability of " + least).orElse("")));
    if (!classifies) {
      table.row("task", task);
    }
    figures.ifPresent(one -> table.row("held-out " + one.lead(), one.brief()));
    heldOut.ifPresent(estimate -> table.row("held-out accuracy", describe(estimate)));
    if (!names.isEmpty()) {
      table.row("names", Text.firstFew(names));
    }
    wrapped(
        table,
        "trained on",
        classifies ? Text.counts(classes) : Text.count(trainingSamples, "sample"),
        LINES_A_SETTING);
    trainingLengths.ifPresent(
        lengths ->
            table.row(
                kind == DataKind.BAGS ? "bag sizes" : "lengths",
                lengths.min() + (lengths.min() == lengths.max() ? "" : " to " + lengths.max())));
    reading.forEach(
        (key, value) ->
            wrapped(
                table,
                "read with",
                key + " " + Text.firstFew(Splitter.on('|').splitToList(value)),
                1));
    table
        .row("shapelets", shapelets + " in " + Text.count(views, "view"))
        .row("kernels", Text.counts(kernels))
        .row("poolings", Text.counts(poolings));
    // Beside an estimate, these describe the runs that chose the shapelets, not the final model.
    if (heldOut.isEmpty() && classifies) {
      table.row("rounds", rounds).row("margin", Text.brief(margin));
    }
    table.row("stop reason", stopReason);
    warnings.forEach(warning -> wrapped(table, "warning", warning, Integer.MAX_VALUE));
    notes.forEach(note -> wrapped(table, "note", note, Integer.MAX_VALUE));
    table.print(out, "");
    printCurve(out);
    printSettings(out);
    out.println();
    if (shapelets <= LISTED_IN_TEXT) {
      printListing(out);
    } else {
      printCommonest("view", Entry::view, out);
      printCommonest("kernel", Entry::kernel, out);
      out.println("--json lists all shapelets, and 'mil explain' draws those that matter most.");
    }
  }

  private static String describe(Provenance.HeldOut estimate) {
    return "%s on %s (guessing the largest class: %s)"
        .formatted(
            Text.decimals(estimate.accuracy(), 3),
            Text.count(estimate.count(), "training sample"),
            Text.decimals(estimate.majorityShare(), 3));
  }

  /** Prints rounds at even steps, with the first and the last. */
  private void printCurve(PrintWriter out) {
    if (curve.isEmpty()) {
      return;
    }
    Table table = new Table().row("round", "edge", "margin");
    int shown = Math.min(ROUNDS_IN_TEXT, curve.size());
    for (int k = 0; k < shown; k++) {
      int round = k * (curve.size() - 1) / Math.max(1, shown - 1);
      table.row(
          round + 1, Text.brief(curve.get(round).edge()), Text.brief(curve.get(round).margin()));
    }
    out.println();
    out.println("convergence (mean over the LPBoost runs; the best margin lies between the two):");
    table.print(out, "  ");
  }

  private void printSettings(PrintWriter out) {
    if (!settings.isEmpty()) {
      Table table = new Table();
      settings.forEach((key, value) -> wrapped(table, key, value, LINES_A_SETTING));
      out.println();
      out.println("settings:");
      table.print(out, "  ");
    }
  }

  private void printCommonest(String noun, Function<Entry, String> spec, PrintWriter out) {
    Map<String, Long> counts = counts(listing, spec);
    Table table = new Table().row("shapelets", noun);
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(SPECS_IN_TEXT)
        .forEach(count -> table.row(count.getValue(), count.getKey()));
    if (counts.size() > SPECS_IN_TEXT) {
      table.row("", "and " + Text.count(counts.size() - SPECS_IN_TEXT, "other " + noun));
    }
    table.print(out, "");
    out.println();
  }

  /** Adds a value on as many rows as it needs and may have, broken after separators if it can. */
  private static void wrapped(Table table, String name, String value, int mostLines) {
    String rest = value;
    for (int line = 0; line == 0 || !rest.isEmpty(); line++) {
      if (line == mostLines) {
        table.row("", "... (--json has it all)");
        return;
      }
      int end = rest.length();
      if (end > WIDTH) {
        int separator = CharMatcher.anyOf(" ,;").lastIndexIn(rest.substring(0, WIDTH));
        end =
            separator > 0
                ? separator + 1
                : rest.offsetByCodePoints(0, rest.codePointCount(0, WIDTH));
      }
      table.row(line == 0 ? name : "", rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
  }

  private String input() {
    return switch (kind) {
      case SERIES -> "series with " + Text.count(dimension, "channel");
      case BAGS -> "bags with " + Text.count(dimension, "feature");
      case STRINGS -> "strings";
    };
  }

  private void printListing(PrintWriter out) {
    Table table =
        new Table().row("shapelet", "a match speaks for", "weight", "pooling", "view", "kernel");
    for (Entry entry : listing) {
      Optional<Map.Entry<String, Double>> best =
          entry.weights().entrySet().stream().max(Map.Entry.comparingByValue());
      table.row(
          entry.shapelet(),
          task == Task.CLASSIFICATION
              ? best.filter(weight -> weight.getValue() > 0).map(Map.Entry::getKey).orElse("-")
              : best.map(
                      weight ->
                          (weight.getValue() > 0 ? "a higher " : "a lower ") + weight.getKey())
                  .orElse("-"),
          best.map(weight -> Text.brief(weight.getValue())).orElse("-"),
          entry.pooling(),
          entry.view(),
          entry.kernel());
    }
    table.print(out, "");
  }
}
