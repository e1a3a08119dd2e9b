package org.shapeletmil.io.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
import org.shapeletmil.io.internal.FileGroups;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Marks;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.GroupHint;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.Row;
import org.shapeletmil.io.internal.table.Shape;

/**
 * Pairs samples with the rows of a table of labels, and accounts for those that find no partner.
 */
final class Join {
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)unknown|missing|null|n\\.a\\.?|not[ _](reported|available|applicable)");

  /** A table with more columns than this holds measurements, such as those of genes. */
  private static final int MOST_SPARES = 256;

  private final String name;
  private final Shape shape;
  private final Columns columns;
  private final int id;
  private final int label;
  private final int weight;
  private final int group;
  private final int bag;
  private final boolean byStart;
  private final Dataset data;
  private final ReadOptions options;
  private final Map<Integer, Row> rowOfSample = new TreeMap<>();
  private final Map<Integer, String> spares = new HashMap<>();
  private final Set<String> lonelyRows = new LinkedHashSet<>();

  Join(String name, Shape shape, IdIndex index, Dataset data, ReadOptions options) {
    this.name = name;
    this.shape = shape;
    columns = shape.columns;
    id = shape.layout.column(Part.ID);
    label = shape.layout.column(Part.LABEL);
    weight = shape.layout.column(Part.WEIGHT);
    group = shape.layout.column(Part.GROUP);
    bag = shape.layout.column(Part.BAG);
    byStart = id != Columns.NONE && index.isByStart();
    Arrays.stream(shape.layout.open())
        .limit(MOST_SPARES)
        .forEach(column -> spares.put(column, Dataset.SPARE + columns.reference(column)));
    this.data = data;
    this.options = options;
    for (int i = 0; i < shape.table.rows().size(); i++) {
      Row row = shape.table.rows().get(i);
      List<Integer> samples = id == Columns.NONE ? List.of(i) : index.find(row.text(id));
      if (samples.isEmpty()) {
        lonelyRows.add(row.text(id));
      }
      for (int sample : samples) {
        Row earlier = rowOfSample.putIfAbsent(sample, row);
        if (earlier != null) {
          checkAgree(earlier, row, sample);
        }
      }
    }
  }

  private void checkAgree(Row earlier, Row row, int sample) {
    for (int column :
        new int[] {
          label, group, weight, bag, shape.layout.column(Part.EVENT), shape.layout.column(Part.FOLD)
        }) {
      if (column != Columns.NONE && !Labels.same(earlier.text(column), row.text(column))) {
        throw Errors.at(
            row.line(),
            "%s has %s in %s, but %s on line %s"
                .formatted(
                    Errors.quote(data.id(sample)),
                    Errors.quote(row.text(column)),
                    columns.describe(column),
                    Errors.quote(earlier.text(column)),
                    earlier.line()));
      }
    }
  }

  /** Says what was joined by what. */
  String describe(boolean numbered) {
    return id == Columns.NONE
        ? "in order"
        : columns.describe(label)
            + ", joined by "
            + columns.describe(id)
            + (numbered
                ? " as the samples' positions"
                : byStart ? " as the start of the samples' ids" : "")
            + (bag == Columns.NONE ? "" : ", bags in " + columns.describe(bag))
            + (group == Columns.NONE ? "" : ", groups in " + columns.describe(group))
            + (shape.layout.has(Part.EVENT)
                ? ", events in " + columns.describe(shape.layout.column(Part.EVENT))
                : "")
            + (shape.layout.has(Part.FOLD)
                ? ", folds in " + columns.describe(shape.layout.column(Part.FOLD))
                : "")
            + (weight == Columns.NONE ? "" : ", weights in " + columns.describe(weight));
  }

  Dataset result(boolean numbered) {
    List<String> lonelySamples =
        IntStream.range(0, data.size())
            .filter(s -> !rowOfSample.containsKey(s))
            .mapToObj(data::id)
            .toList();
    checkIdsFit(lonelySamples);
    if (numbered && id != Columns.NONE) {
      checkPositionsAreMeant(lonelySamples.isEmpty() && lonelyRows.isEmpty());
    }
    Dataset.Builder labelled = Dataset.builder().names(data.schema().names());
    List<String> groups = new ArrayList<>();
    List<String> bags = new ArrayList<>();
    List<String> owners = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    Marks marks = new Marks();
    boolean targets = Targets.areWanted(options);
    rowOfSample.forEach(
        (sample, row) -> {
          if (!targets && Labels.isMissing(row.text(label))) {
            unknown.add(data.id(sample));
          } else {
            Errors.onLine(
                row.line(),
                () -> {
                  if (targets) {
                    Targets.check(row.text(label), shape.marks(row), options.task().orElseThrow());
                  }
                  marks.add(withSpares(row));
                  return labelled.add(
                      data.id(sample), data.sample(sample), row.text(label), weight(sample, row));
                });
            group(sample, row).ifPresent(groups::add);
            owners.add(id == Columns.NONE ? sample.toString() : row.text(id));
            if (bag != Columns.NONE) {
              bags.add(required(row, bag, "bag"));
            }
          }
        });
    if (unknown.size() == rowOfSample.size()) {
      throw new InputException("no sample has a label in " + columns.describe(label));
    }
    Few.warnLeftOut(options, name, lonelyRows, "row", "with no sample");
    Few.warnLeftOut(options, name, lonelySamples, "sample", "with no row");
    Few.warnLeftOut(options, name, unknown, "sample", "with no label");
    if (options.expectedSchema().isEmpty() && id != Columns.NONE) {
      Shape used = shape.over(List.copyOf(rowOfSample.values()));
      GroupHint.ofLabels(used).ifPresent(this::warn);
    }
    Dataset joined = marks.on(labelled.build());
    List<String> doubtful =
        joined.classes().labels().stream().filter(DOUBTFUL.asMatchPredicate()).toList();
    if (!doubtful.isEmpty() && !targets && options.expectedSchema().isEmpty()) {
      warn(
          Few.of(doubtful, "label")
              + " may stand for a missing one, but counts as a class; empty the cells if it does");
    }
    boolean idle =
        byStart
            && group == Columns.NONE
            && data.groups().isEmpty()
            && Set.copyOf(groups).size() == groups.size();
    Dataset grouped = joined.withGroups(idle ? List.of() : groups);
    return (bag == Columns.NONE
            ? FileGroups.of(grouped, owners, name, options)
            : JoinedBags.of(grouped, bags))
        .withReading(data.reading());
  }

  private Map<String, String> withSpares(Row row) {
    Map<String, String> cells = new HashMap<>(shape.marks(row));
    spares.forEach(
        (column, key) ->
            cells.put(key, Labels.isMissing(row.text(column)) ? "" : row.text(column)));
    return cells;
  }

  private void checkIdsFit(List<String> lonelySamples) {
    if (rowOfSample.isEmpty()) {
      throw Errors.refusal(
          "none of the %s in %s is among the %s"
              .formatted(
                  Few.of(lonelyRows, "id"), columns.describe(id), Few.of(lonelySamples, "sample")),
          "name the column of ids with --id-column");
    }
    if (lonelyRows.equals(Set.of("0"))
        && lonelySamples.equals(List.of(Integer.toString(data.size())))) {
      throw Errors.refusal(
          "its ids count from 0, but those of the samples from 1",
          "add 1 to them, or keep only the column of labels");
    }
  }

  private double weight(int sample, Row row) {
    return weight == Columns.NONE ? data.weight(sample) : Numbers.PLAIN.require(row.text(weight));
  }

  private Optional<String> group(int sample, Row row) {
    if (group == Columns.NONE) {
      // The samples that start with one id are a patient's, and share a fold.
      return data.groups().isEmpty()
          ? Optional.of(row).filter(any -> byStart).map(own -> own.text(id))
          : Optional.of(data.groups().get(sample));
    }
    return Optional.of(required(row, group, "group"));
  }

  private String required(Row row, int column, String what) {
    if (Labels.isMissing(row.text(column))) {
      throw Errors.at(
          row.line(), "the " + what + " in " + columns.describe(column) + " is missing");
    }
    return row.text(column);
  }

  private void warn(String warning) {
    Errors.warn(options, name, warning);
  }

  /**
   * Numbers in a table may be the positions of samples that have no ids, or the ids of something
   * else.
   */
  private void checkPositionsAreMeant(boolean oneToOne) {
    if (!oneToOne && options.idColumn().isEmpty()) {
      throw Errors.refusal(
          "the samples have no ids that " + columns.describe(id) + " could be joined to",
          "save their ids with them, or use --id-column "
              + columns.reference(id)
              + " if it holds their positions, counted from 1");
    }
    if (options.idColumn().isEmpty()) {
      warn(
          "the samples have no ids, so "
              + columns.describe(id)
              + " is taken for their positions; --id-column "
              + columns.reference(id)
              + " says that this is meant");
    }
  }
}
