package org.shapeletmil.io.internal.arff;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.DeclaredTable;

/** The attributes of an ARFF file and their roles. */
final class Relation {
  private final List<Attribute> attributes;
  private final Columns columns;
  private final ReadOptions options;
  private final BitSet taken = new BitSet();
  private final int nested;
  private final int weight;
  private final int label;
  private final int id;
  private final int group;
  private final Map<String, Integer> marks = new HashMap<>();
  private final List<Integer> unused = new ArrayList<>();
  private final Map<Integer, String> firstStrings = new HashMap<>();

  Relation(List<Attribute> attributes, ReadOptions options) {
    this.attributes = attributes;
    this.options = options;
    columns = Attribute.columnsOf(attributes);
    nested = take(first(c -> type(c) == Attribute.Type.RELATIONAL));
    for (String ignored : options.ignoredColumns()) {
      if (!isInner(ignored)) {
        taken.set(columns.find(ignored));
      }
    }
    weight = take(columns.find(options.weightColumn()));
    int[] givenIds = options.idColumn().map(columns::findAll).orElse(new int[0]);
    Arrays.stream(givenIds).forEach(this::take);
    int givenId = givenIds.length == 0 ? Columns.NONE : givenIds[0];
    group =
        columns.find(
            options
                .groupColumn()
                .or(() -> Remembered.GROUP_COLUMN.expected(options).filter(columns::has))
                .or(
                    () ->
                        Arrays.stream(free())
                            .filter(c -> role(c) == Role.GROUP)
                            .mapToObj(columns::name)
                            .findFirst()));
    if (!Ints.contains(givenIds, group)) {
      take(group);
    }
    options
        .eventColumn()
        .or(() -> Remembered.EVENT_COLUMN.expected(options).filter(columns::has))
        .ifPresent(name -> marks.put(Targets.EVENTS, take(columns.find(name))));
    options
        .foldColumn()
        .map(columns::find)
        .ifPresent(column -> marks.put(Dataset.FOLDS, column == group ? column : take(column)));
    take(columns.find(options.timeColumn()));
    take(columns.find(options.channelColumn()));
    label =
        take(
            options
                .labelColumn()
                .or(() -> Remembered.LABEL_COLUMN.expected(options).filter(columns::has))
                .map(columns::find)
                .orElseGet(this::findLabel));
    int found = givenId == Columns.NONE ? take(findId()) : givenId;
    id = found == Columns.NONE && group != Columns.NONE && role(group) == Role.BAG ? group : found;
    for (int column : free()) {
      if (role(column) == Role.INSTANCE_LABEL
          || (id != Columns.NONE && role(column) == Role.INSTANCE_ID)) {
        taken.set(column);
        unused.add(column);
      }
    }
  }

  /** Returns whether a name is that of an attribute inside the relational one. */
  boolean isInner(String name) {
    return nested != Columns.NONE
        && attribute(nested).children().stream().anyMatch(child -> child.name().equals(name));
  }

  /** Weka takes the last attribute for the class. */
  private int findLabel() {
    int named = first(c -> role(c) == Role.LABEL);
    int[] free = free();
    if (named != Columns.NONE || free.length == 0) {
      return named;
    }
    int last = free[free.length - 1];
    if (type(last) != Attribute.Type.NOMINAL
        && type(free[0]) == Attribute.Type.NOMINAL
        && role(free[0]) == Role.VALUE
        && nested == Columns.NONE
        && (type(last) == Attribute.Type.TEXT || columns.isNumbered(last))) {
      return free[0];
    }
    boolean feature =
        columns.isNumbered(last)
            || role(last) != Role.VALUE
            || last < nested
            || (free.length == 1 && nested == Columns.NONE)
            || (options.noLabels() && type(last) != Attribute.Type.NOMINAL)
            || options
                .expectedSchema()
                .map(schema -> schema.names().contains(columns.name(last)))
                .orElse(false);
    return feature ? Columns.NONE : last;
  }

  private int findId() {
    int bag = first(c -> role(c) == Role.BAG);
    int named = bag == Columns.NONE ? first(c -> role(c) == Role.ID) : bag;
    int[] free = free();
    if (named != Columns.NONE || free.length < (nested == Columns.NONE ? 2 : 1)) {
      return named;
    }
    Attribute first = attribute(free[0]);
    boolean binaryFeature = first.values().equals(Set.of("0", "1")) || columns.isNumbered(free[0]);
    return nested != Columns.NONE || (first.type() != Attribute.Type.NUMERIC && !binaryFeature)
        ? free[0]
        : Columns.NONE;
  }

  private int first(IntPredicate test) {
    return Arrays.stream(free()).filter(test).findFirst().orElse(Columns.NONE);
  }

  @CanIgnoreReturnValue
  private int take(int column) {
    if (column != Columns.NONE) {
      if (taken.get(column)) {
        throw new InputException(columns.describe(column) + " is given two roles");
      }
      taken.set(column);
    }
    return column;
  }

  private Attribute.Type type(int column) {
    return attribute(column).type();
  }

  private Role role(int column) {
    return columns.role(column);
  }

  Attribute attribute(int column) {
    return attributes.get(column);
  }

  Columns columns() {
    return columns;
  }

  /** Returns the attributes without a role. */
  int[] free() {
    return IntStream.range(0, attributes.size()).filter(c -> !taken.get(c)).toArray();
  }

  /** Returns the relational attribute, or {@link Columns#NONE}. */
  int nested() {
    return nested;
  }

  boolean hasIds() {
    return id != Columns.NONE;
  }

  boolean hasBagIds() {
    return hasIds() && role(id) == Role.BAG;
  }

  /** Returns an empty table with these attributes, for rows that are dense. */
  DeclaredTable table() {
    return new DeclaredTable(Lists.transform(attributes, Attribute::name), label, id, group);
  }

  /** Returns the attributes that hold the labels or ids of instances. */
  int[] unused() {
    return Ints.toArray(unused);
  }

  /** Returns a cell. As in Weka, a string that a sparse row leaves out is the attribute's first. */
  String cell(Cells cells, int column) {
    String cell = cells.get(column, attribute(column));
    if (type(column) != Attribute.Type.TEXT || cell.equals("?")) {
      return cell;
    }
    if (cells.isSparse() && !cells.listed().containsKey(column)) {
      return firstStrings.getOrDefault(column, cell);
    }
    firstStrings.putIfAbsent(column, cell);
    return cell;
  }

  Origin origin(long line, Cells cells) {
    return new Origin(
        line,
        hasIds() ? cell(cells, id) : null,
        label == Columns.NONE || options.noLabels() ? null : label(cell(cells, label)),
        weight == Columns.NONE ? cells.weight() : attribute(weight).number(cell(cells, weight)),
        group == Columns.NONE ? null : cell(cells, group),
        Map.copyOf(Maps.transformValues(marks, column -> cell(cells, column))));
  }

  private @Nullable String label(String cell) {
    Attribute attribute = attribute(label);
    if (attribute.values().contains(cell)) {
      return cell;
    }
    if (Labels.of(cell) == null) {
      return null;
    }
    if (attribute.type() == Attribute.Type.NOMINAL
        && attribute.values().stream().noneMatch(value -> Labels.same(value, cell))) {
      throw new InputException(
          "the label " + Errors.quote(cell) + " is not declared for " + columns.describe(label));
    }
    if (attribute.type() == Attribute.Type.NUMERIC
        && !Targets.areWanted(options)
        && attribute.number(cell) % 1 != 0) {
      throw Errors.refusal(
          "the targets are for regression, not classes",
          "use --task regression, or --no-labels to read the data without them");
    }
    return cell;
  }

  /** Tells the roles, for a form of ARFF whose rows are never time steps or channels. */
  void report(String form, DataSource source) {
    Flag.allowOnly(
        options,
        form,
        Flag.LABEL_COLUMN,
        Flag.ID_COLUMN,
        Flag.WEIGHT_COLUMN,
        Flag.GROUP_COLUMN,
        Flag.EVENT_COLUMN,
        Flag.FOLD_COLUMN,
        Flag.WINDOW,
        Flag.IGNORE_COLUMNS);
    if (options.idColumn().map(columns::findAll).filter(ids -> ids.length > 1).isPresent()) {
      throw new InputException("--id-column takes one attribute in " + form);
    }
    if (label != Columns.NONE) {
      source.note("labels in " + columns.describe(label));
    }
    if (hasIds()) {
      source.note("ids in " + columns.describe(id));
    }
    if (group != Columns.NONE) {
      source.note("groups in " + columns.describe(group));
    }
  }
}
