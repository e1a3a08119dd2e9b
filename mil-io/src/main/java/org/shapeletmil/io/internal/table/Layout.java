package org.shapeletmil.io.internal.table;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Remembered;

/** The roles that a table's columns have been given so far. The rest hold values. */
final class Layout {
  private static final int REPORTED_SKIPS = 3;

  /** Fewer numbered columns than this may be a few sensors, whatever they are called. */
  private static final int LEAST_STEPS = 6;

  private static final Pattern TIME_STEP =
      Pattern.compile(
          "(?i)(.*[ _.])?(t|ts|time|step|timestep|lag|day|hour|frame)[ _.]?-?\\d[\\d.]*");

  private final Columns columns;
  private final Set<String> modelNames;
  private final BitSet taken = new BitSet();
  private final Map<Part, Integer> parts = new EnumMap<>(Part.class);
  private final Map<Part, String> given = new EnumMap<>(Part.class);
  private final List<Integer> moreIds = new ArrayList<>();
  private final List<Integer> ignored = new ArrayList<>();
  private final List<Integer> skipped = new ArrayList<>();

  /** A role that one column has. Only ids may take several. */
  enum Part {
    LABEL(Remembered.LABEL_COLUMN),
    ID(Remembered.ID_COLUMN),
    TIME(Remembered.TIME_COLUMN),
    CHANNEL(Remembered.CHANNEL_COLUMN),
    GROUP(Remembered.GROUP_COLUMN),
    WEIGHT(null),
    SEQUENCE(null);

    private final @Nullable Remembered memory;

    Part(@Nullable Remembered memory) {
      this.memory = memory;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Starts from the roles that the user gave, now or when the model was trained. */
  Layout(Columns columns, ReadOptions options) {
    this.columns = columns;
    List<String> known = options.expectedSchema().map(Schema::names).orElse(List.of());
    modelNames = WideChannels.areRepeated(known, columns) ? Set.of() : Set.copyOf(known);
    options.ignoredColumns().forEach(column -> ignored.add(columns.find(column)));
    ignored.forEach(taken::set);
    options.labelColumn().ifPresent(column -> give(Part.LABEL, column));
    options.idColumn().ifPresent(column -> give(Part.ID, column));
    options.timeColumn().ifPresent(column -> give(Part.TIME, column));
    options.channelColumn().ifPresent(column -> give(Part.CHANNEL, column));
    options.weightColumn().ifPresent(column -> give(Part.WEIGHT, column));
    options.groupColumn().ifPresent(column -> give(Part.GROUP, column));
    for (Part part : Part.values()) {
      if (part.memory != null && !has(part) && !(part == Part.LABEL && options.noLabels())) {
        part.memory
            .expected(options)
            .filter(names -> areFree(names, part))
            .ifPresent(names -> give(part, names));
      }
    }
  }

  private boolean areFree(String names, Part part) {
    List<String> each =
        part == Part.ID && !columns.has(names)
            ? Splitter.on(',').splitToList(names)
            : List.of(names);
    return each.stream()
        .allMatch(name -> !name.isEmpty() && columns.has(name) && !taken.get(columns.find(name)));
  }

  private void give(Part part, String reference) {
    int[] found =
        part == Part.ID ? columns.findAll(reference) : new int[] {columns.find(reference)};
    Arrays.stream(found).forEach(column -> assign(part, column));
    given.put(part, Arrays.stream(found).mapToObj(columns::name).collect(Collectors.joining(",")));
  }

  /** Gives a column its role. The groups may share a column with the ids, and with nothing else. */
  void assign(Part part, int column) {
    boolean shared =
        part == Part.ID
            ? column == column(Part.GROUP)
            : part == Part.GROUP && (Ints.contains(ids(), column) || ignored.contains(column));
    if (taken.get(column) && !shared) {
      throw new InputException(columns.describe(column) + " is given two roles");
    }
    if (parts.putIfAbsent(part, column) != null) {
      moreIds.add(column);
    }
    taken.set(column);
  }

  /** Gives a part that is still open to the one column whose name has a role, if there is one. */
  void assignNamed(Part part, Role role) {
    int[] named = has(part) ? new int[0] : named(role);
    if (named.length > 1) {
      throw Errors.refusal(
          "both %s and %s could hold the %ss"
              .formatted(columns.describe(named[0]), columns.describe(named[1]), part.word()),
          "choose with --" + part.word() + "-column");
    }
    if (named.length == 1) {
      assign(part, named[0]);
    }
  }

  /** Takes back the ids, and returns their column to the open ones. */
  void releaseIds() {
    int id = column(Part.ID);
    parts.remove(Part.ID);
    taken.set(id, id == column(Part.GROUP));
  }

  /** Leaves out columns that the user did not ask to ignore. */
  void skip(int... unused) {
    for (int column : unused) {
      if (!taken.get(column)) {
        skipped.add(column);
        taken.set(column);
      }
    }
  }

  /** Keeps columns from getting any role, without calling them left out. */
  void reserve(int... reserved) {
    Arrays.stream(reserved).forEach(taken::set);
  }

  boolean has(Part part) {
    return parts.containsKey(part);
  }

  /** Returns whether the user chose the column of a part. */
  boolean isGiven(Part part) {
    return given.containsKey(part);
  }

  int column(Part part) {
    return parts.getOrDefault(part, Columns.NONE);
  }

  /** Returns the columns that together tell samples apart. */
  int[] ids() {
    return has(Part.ID)
        ? Ints.concat(new int[] {column(Part.ID)}, Ints.toArray(moreIds))
        : new int[0];
  }

  /** Returns whether the name of the ids says that they are those of bags. */
  boolean hasBagName() {
    return has(Part.ID) && columns.role(column(Part.ID)) == Role.BAG;
  }

  /** Returns the columns that are not used, whoever decided so. */
  int[] leftOut() {
    return Ints.concat(Ints.toArray(ignored), Ints.toArray(skipped));
  }

  /** Returns the columns that are not used, though the user did not ask to ignore them. */
  int[] skipped() {
    return Ints.toArray(skipped);
  }

  /** Returns the columns without a role. */
  int[] free() {
    return free(columns.width());
  }

  /** Returns the columns without a role in a row of some width. */
  int[] free(int width) {
    return IntStream.range(0, width).filter(column -> !taken.get(column)).toArray();
  }

  /** Returns the free columns that the model does not know by name as features. */
  int[] open() {
    return Arrays.stream(free()).filter(c -> !modelNames.contains(columns.name(c))).toArray();
  }

  /** Returns whether the model knows any of the free columns by name. */
  boolean matchesModel() {
    return open().length < free().length;
  }

  /** Returns the open columns whose name has a role. */
  int[] named(Role role) {
    return Arrays.stream(open()).filter(c -> columns.role(c) == role).toArray();
  }

  /** Returns whether most free columns are numbered, as steps and features are and channels not. */
  boolean hasNumberedValues() {
    int[] free = free();
    return 2
            * Arrays.stream(free)
                .filter(
                    c ->
                        columns.isNumbered(c)
                            && (!Clue.CHANNEL.isIn(columns.name(c)) || isTimeStep(c)))
                .count()
        > free.length;
  }

  /** Returns whether the free columns have names such as t0, t1, t2. */
  boolean hasTimeSteps() {
    int[] free = free();
    long steps = Arrays.stream(free).filter(this::isTimeStep).count();
    return steps >= LEAST_STEPS && 2 * steps > free.length;
  }

  private boolean isTimeStep(int column) {
    return TIME_STEP.matcher(columns.name(column)).matches();
  }

  /** Returns the data with a record of the columns that the user chose by name or position. */
  Dataset remember(Dataset data) {
    Dataset recorded = data;
    for (Map.Entry<Part, String> choice : given.entrySet()) {
      Remembered memory = choice.getKey().memory;
      if (memory != null && columns.areNamed()) {
        recorded = memory.record(recorded, choice.getValue());
      }
    }
    return recorded;
  }

  void report(DataSource source, boolean lists) {
    parts.forEach(
        (part, column) ->
            source.note(
                (part == Part.SEQUENCE && lists ? "list" : part.word())
                    + "s in "
                    + (part == Part.ID
                        ? Arrays.stream(ids())
                            .mapToObj(columns::describe)
                            .collect(Collectors.joining(" and "))
                        : columns.describe(column))));
    Iterables.limit(skipped, REPORTED_SKIPS)
        .forEach(c -> source.note(columns.describe(c) + " left out"));
    if (skipped.size() > REPORTED_SKIPS) {
      source.note((skipped.size() - REPORTED_SKIPS) + " more left out");
    }
  }
}
