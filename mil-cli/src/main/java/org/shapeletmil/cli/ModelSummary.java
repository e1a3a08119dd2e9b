package org.shapeletmil.cli;

import com.google.common.collect.Iterables;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.model.Model;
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
 */
record ModelSummary(
    DataKind kind,
    int dimension,
    List<String> names,
    Map<String, Integer> classes,
    int shapelets,
    long views,
    Map<String, Long> kernels,
    int rounds,
    double margin,
    StopReason stopReason,
    Map<String, String> settings,
    List<String> warnings,
    List<Entry> listing) {
  private static final int LISTED_IN_TEXT = 20;

  /**
   * One shapelet.
   *
   * @param weights its weight for each class, if the model is a weighted sum
   */
  record Entry(
      int shapelet,
      String summary,
      String view,
      String kernel,
      int patterns,
      Map<String, Double> weights) {}

  static ModelSummary of(Model model) {
    Provenance provenance = model.provenance();
    Map<String, Integer> classes = new LinkedHashMap<>();
    for (int c = 0; c < model.classes().size(); c++) {
      classes.put(model.classes().label(c), Iterables.get(provenance.classCounts(), c, 0));
    }
    List<Shapelet> shapelets = model.shapelets();
    return new ModelSummary(
        model.schema().kind(),
        model.schema().dimension(),
        model.schema().names(),
        classes,
        shapelets.size(),
        shapelets.stream().map(shapelet -> shapelet.view().spec()).distinct().count(),
        shapelets.stream()
            .collect(
                Collectors.groupingBy(
                    shapelet -> shapelet.kernel().name(), TreeMap::new, Collectors.counting())),
        provenance.rounds(),
        provenance.margin(),
        provenance.stopReason(),
        provenance.settings(),
        provenance.warnings(),
        IntStream.range(0, shapelets.size()).mapToObj(s -> entry(model, s)).toList());
  }

  private static Entry entry(Model model, int index) {
    Shapelet shapelet = model.shapelets().get(index);
    Map<String, Double> weights = new LinkedHashMap<>();
    if (model.combiner() instanceof WeightedSum sum) {
      for (int c = 0; c < sum.classes(); c++) {
        weights.put(model.classes().label(c), sum.weights().get(c).get(index));
      }
    }
    return new Entry(
        index,
        ShapeletText.summary(shapelet),
        shapelet.view().spec().toString(),
        shapelet.kernel().toString(),
        shapelet.patterns().size(),
        weights);
  }

  void print(PrintWriter out) {
    Table table = new Table().row("model for", input());
    if (!names.isEmpty()) {
      table.row("names", Text.firstFew(names));
    }
    table
        .row("trained on", Text.counts(classes))
        .row("shapelets", shapelets + " in " + Text.count(views, "view"))
        .row("kernels", Text.counts(kernels))
        .row("rounds", rounds)
        .row("margin", Text.brief(margin))
        .row("stop reason", stopReason);
    settings.forEach(table::row);
    warnings.forEach(warning -> table.row("warning", warning));
    table.print(out, "");
    out.println();
    if (shapelets <= LISTED_IN_TEXT) {
      printListing(out);
    } else {
      out.println("--json lists all shapelets, and 'mil explain' draws those that matter most.");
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
    Table table = new Table().row("shapelet", "a match speaks for", "weight", "view", "kernel");
    for (Entry entry : listing) {
      Optional<Map.Entry<String, Double>> best =
          entry.weights().entrySet().stream().max(Map.Entry.comparingByValue());
      table.row(
          entry.shapelet(),
          best.filter(weight -> weight.getValue() > 0).map(Map.Entry::getKey).orElse("-"),
          best.map(weight -> Text.brief(weight.getValue())).orElse("-"),
          entry.view(),
          entry.kernel());
    }
    table.print(out, "");
  }
}
