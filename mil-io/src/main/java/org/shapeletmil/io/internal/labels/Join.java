package org.shapeletmil.io.internal.labels;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.labels.LabelTable.Line;

/**
 * Pairs samples with the rows of a table of labels, and accounts for those that find no partner.
 */
final class Join {
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)unknown|missing|null|n\\.a\\.?|not[ _](reported|available|applicable)");

  private final String name;
  private final LabelColumns table;
  private final Dataset data;
  private final ReadOptions options;
  private final Map<Integer, Line> rowOfSample = new TreeMap<>();
  private final Set<String> lonelyRows = new LinkedHashSet<>();

  Join(String name, LabelColumns table, Dataset data, ReadOptions options) {
    this.name = name;
    this.table = table;
    this.data = data;
    this.options = options;
    for (int i = 0; i < table.rows.size(); i++) {
      Line row = table.rows.get(i);
      List<Integer> samples = table.samplesOf(i);
      if (samples.isEmpty()) {
        lonelyRows.add(row.cell(table.id));
      }
      for (int sample : samples) {
        Line earlier = rowOfSample.putIfAbsent(sample, row);
        if (earlier != null) {
          checkAgree(earlier, row, sample);
        }
      }
    }
  }

  private void checkAgree(Line earlier, Line row, int sample) {
    for (int column : new int[] {table.label, table.group, table.weight}) {
      if (column != Columns.NONE && !Labels.same(earlier.cell(column), row.cell(column))) {
        throw Errors.at(
            row.number(),
            "%s has %s in %s, but %s on line %s"
                .formatted(
                    Errors.quote(data.id(sample)),
                    Errors.quote(row.cell(column)),
                    table.columns.describe(column),
                    Errors.quote(earlier.cell(column)),
                    earlier.number()));
      }
    }
  }

  Dataset result() {
    List<String> lonelySamples =
        IntStream.range(0, data.size())
            .filter(s -> !rowOfSample.containsKey(s))
            .mapToObj(data::id)
            .toList();
    checkIdsFit(lonelySamples);
    Dataset.Builder labelled = Dataset.builder().names(data.schema().names());
    List<String> groups = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    rowOfSample.forEach(
        (sample, row) -> {
          if (isMissing(row.cell(table.label))) {
            unknown.add(data.id(sample));
          } else {
            Errors.onLine(
                row.number(),
                () ->
                    labelled.add(
                        data.id(sample),
                        data.sample(sample),
                        row.cell(table.label),
                        weight(sample, row)));
            group(sample, row).ifPresent(groups::add);
          }
        });
    if (unknown.size() == rowOfSample.size()) {
      throw new InputException("no sample has a label in " + table.columns.describe(table.label));
    }
    Few.warnLeftOut(options, name, lonelyRows, "row", "with no sample");
    Few.warnLeftOut(options, name, lonelySamples, "sample", "with no row");
    Few.warnLeftOut(options, name, unknown, "sample", "with no label");
    hintAtGroups();
    Dataset joined = labelled.build();
    List<String> doubtful =
        joined.classes().labels().stream().filter(DOUBTFUL.asMatchPredicate()).toList();
    if (!doubtful.isEmpty() && options.expectedClasses().isEmpty()) {
      options
          .onWarning()
          .accept(
              Errors.oneLine(
                  name
                      + ": "
                      + Few.of(doubtful, "label")
                      + " may stand for a missing one, but counts as a class; empty the cells if it does"));
    }
    boolean idle =
        table.isByStart()
            && table.group == Columns.NONE
            && data.groups().isEmpty()
            && Set.copyOf(groups).size() == groups.size();
    return joined.withGroups(idle ? List.of() : groups).withReading(data.reading());
  }

  private void checkIdsFit(List<String> lonelySamples) {
    if (rowOfSample.isEmpty()) {
      throw Errors.refusal(
          "none of the %s in %s is among the %s"
              .formatted(
                  Few.of(lonelyRows, "id"),
                  table.columns.describe(table.id),
                  Few.of(lonelySamples, "sample")),
          "name the column of ids with --id-column");
    }
    if (lonelyRows.equals(Set.of("0"))
        && lonelySamples.equals(List.of(Integer.toString(data.size())))) {
      throw Errors.refusal(
          "its ids count from 0, but those of the samples from 1",
          "add 1 to them, or keep only the column of labels");
    }
  }

  private static boolean isMissing(String cell) {
    return Labels.of(cell) == null
        || cell.matches("NA|#?N/A|<NA>|'?--+|(?i:\\[(not \\w+|unknown|discrepancy)])");
  }

  private double weight(int sample, Line row) {
    return table.weight == Columns.NONE
        ? data.weight(sample)
        : Numbers.PLAIN.require(row.cell(table.weight));
  }

  private Optional<String> group(int sample, Line row) {
    if (table.group == Columns.NONE) {
      // The samples that start with one id are a patient's, and share a fold.
      return data.groups().isEmpty()
          ? Optional.of(row).filter(any -> table.isByStart()).map(own -> own.cell(table.id))
          : Optional.of(data.groups().get(sample));
    }
    if (isMissing(row.cell(table.group))) {
      throw Errors.at(
          row.number(), "the group in " + table.columns.describe(table.group) + " is missing");
    }
    return Optional.of(row.cell(table.group));
  }

  private void hintAtGroups() {
    if (table.group != Columns.NONE || options.expectedClasses().isPresent()) {
      return;
    }
    List<Line> used = List.copyOf(rowOfSample.values());
    table
        .likelyGroups(used)
        .map(
            column ->
                "%s: %s has %s values, each shared by samples as a patient's or subject's would be; cross-validation is too optimistic unless --group-column %s keeps them in one fold"
                    .formatted(
                        name,
                        table.columns.describe(column),
                        LabelColumns.values(used, column),
                        table.reference(column)))
        .map(Errors::oneLine)
        .ifPresent(options.onWarning());
  }
}
