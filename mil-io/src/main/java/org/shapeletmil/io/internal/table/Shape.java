package org.shapeletmil.io.internal.table;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * A table under the layout found so far, and how its rows then fall into samples. It is immutable.
 */
public final class Shape {
  /** This many rows or steps do not fall into a pattern by chance. */
  static final int TELLING = 12;

  /** Fewer numbered columns than this may be a few sensors, whatever they are called. */
  private static final int LEAST_STEPS = 6;

  private static final Pattern TIME_STEP =
      Pattern.compile(
          "(?i)(.*[ _.])?(t|ts|time|step|timestep|lag|day|hour|frame)[ _.]?-?\\d[\\d.]*");

  /** The rows. */
  public final Table table;

  /** The columns' names. */
  public final Columns columns;

  /** The columns' roles. */
  public final Layout layout;

  final ReadOptions options;

  /** What the rows are, once that is settled. */
  final @Nullable Form form;

  /** What the user is to be told if this shape stands. */
  final List<String> warnings;

  /** The columns without a role. */
  final int[] free;

  private final Supplier<List<List<Row>>> samples = Suppliers.memoize(this::splitByIds);
  private final Supplier<List<List<Row>>> tracks = Suppliers.memoize(this::splitSamples);
  private final Supplier<Boolean> numbered = Suppliers.memoize(this::countNumbered);
  private final Supplier<Integer> repeatedTime = Suppliers.memoize(this::findRepeatedTime);

  /** Starts with no roles. */
  Shape(Table table, ReadOptions options) {
    this(table, new Layout(table.columns(), List.of()), options, null, List.of());
  }

  private Shape(
      Table table, Layout layout, ReadOptions options, @Nullable Form form, List<String> warnings) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.form = form;
    this.warnings = warnings;
    columns = table.columns();
    free = layout.free();
  }

  /** Gives columns a role, for a reason. */
  public Shape with(Part part, String why, int... chosen) {
    return chosen.length == 0
        ? this
        : new Shape(table, layout.with(part, why, chosen), options, form, warnings);
  }

  /** Gives a part that is still open to the one column whose name has a role, if there is one. */
  public Shape withNamed(Part part, Role role) {
    int[] named = has(part) ? new int[0] : layout.named(role);
    if (named.length > 1) {
      throw Errors.refusal(
          "both %s and %s could hold the %s"
              .formatted(columns.describe(named[0]), columns.describe(named[1]), part.words),
          "choose with " + part.flag);
    }
    return with(part, Layout.BY_NAME, named);
  }

  Shape without(Part part) {
    return new Shape(table, layout.without(part), options, form, warnings);
  }

  Shape as(Form settled) {
    return new Shape(table, layout, options, settled, warnings);
  }

  Shape warning(String warning) {
    return new Shape(
        table,
        layout,
        options,
        form,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }

  /** Returns this layout over some of the rows. */
  public Shape over(List<Row> rows) {
    return new Shape(table.withRows(rows), layout, options, form, warnings);
  }

  Facts facts(int column) {
    return new Facts(this, column);
  }

  /** Returns the schema of the model that the table is read for. */
  Optional<Schema> model() {
    return options.expectedSchema();
  }

  boolean expects(DataKind kind) {
    return model().filter(model -> model.kind() == kind).isPresent();
  }

  /** Returns whether the model knows any of the free columns by name. */
  boolean matchesModel() {
    return layout.open().length < free.length;
  }

  /** Returns the rows of each id; without ids, all rows as one. */
  List<List<Row>> samples() {
    return samples.get();
  }

  /** Returns the rows along which time would run: of one id, and of one channel or label. */
  List<List<Row>> tracks() {
    return tracks.get();
  }

  boolean has(Part part) {
    return layout.has(part);
  }

  boolean idsRepeat() {
    return has(Part.ID) && samples().size() < table.rows().size();
  }

  boolean isCut() {
    return options.window().isPresent();
  }

  /** Returns whether the user, or else the model, asks for a kind. */
  boolean wants(DataKind kind) {
    return options.kind().or(() -> model().map(Schema::kind)).orElse(null) == kind;
  }

  /** Returns the kind that the user's options give or imply. */
  @Nullable DataKind givenKind() {
    return isCut() || has(Part.CHANNEL) ? DataKind.SERIES : options.kind().orElse(null);
  }

  /** Returns whether several rows may make one series. */
  boolean mayBeLong() {
    return isCut()
        || (idsRepeat()
            && !wants(DataKind.BAGS)
            && (!layout.hasBagName()
                || has(Part.TIME)
                || has(Part.CHANNEL)
                || wants(DataKind.SERIES)));
  }

  /** Returns the advice to read series as their rows stand, without some columns of times. */
  String fileOrderWithout(int... times) {
    return "--kind series --ignore-columns "
        + Arrays.stream(times).mapToObj(columns::reference).collect(Collectors.joining(","))
        + (options.timeColumn().isPresent() ? " in place of --time-column" : "")
        + " if the rows are in order";
  }

  /** Returns whether most free columns are numbered, as steps and features are and channels not. */
  boolean hasNumberedValues() {
    return numbered.get();
  }

  private boolean countNumbered() {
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
    long steps = Arrays.stream(free).filter(this::isTimeStep).count();
    return steps >= LEAST_STEPS && 2 * steps > free.length;
  }

  private boolean isTimeStep(int column) {
    return TIME_STEP.matcher(columns.name(column)).matches();
  }

  /** Returns the column of times if one comes twice within an id, or {@link Columns#NONE}. */
  int repeatedTime() {
    return repeatedTime.get();
  }

  /** Returns the ids whose rows have more than one label. */
  List<List<Row>> mixedSamples() {
    return has(Part.LABEL)
        ? samples().stream().filter(rows -> labelsOf(rows).size() > 1).toList()
        : List.of();
  }

  /** Returns the classes among some rows. */
  List<String> labelsOf(List<Row> rows) {
    return Classes.of(
            rows.stream()
                .map(row -> table.label(row, layout.column(Part.LABEL)))
                .filter(Objects::nonNull)
                .toList())
        .labels();
  }

  /** Returns whether each label lasts for many rows, as in a recording. */
  boolean labelsLast(int rows) {
    return !has(Part.LABEL)
        || (long) table.profile(layout.column(Part.LABEL)).runs() * rows <= table.rows().size();
  }

  private List<List<Row>> splitByIds() {
    return Table.split(table.rows(), layout.columns(Part.ID));
  }

  private List<List<Row>> splitSamples() {
    if (has(Part.CHANNEL)) {
      return samples().stream()
          .flatMap(rows -> Table.split(rows, layout.column(Part.CHANNEL)).stream())
          .toList();
    }
    return isCut() && has(Part.LABEL)
        ? samples().stream().flatMap(rows -> runsOfLabels(rows).stream()).toList()
        : samples();
  }

  private List<List<Row>> runsOfLabels(List<Row> rows) {
    List<List<Row>> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= rows.size(); end++) {
      if (end == rows.size() || !rows.get(end).agrees(rows.get(start), layout.column(Part.LABEL))) {
        runs.add(rows.subList(start, end));
        start = end;
      }
    }
    return runs;
  }

  /** Returns whether a column rises from each row to the next, and so cannot repeat. */
  static boolean climb(List<Row> rows, int column) {
    return IntStream.range(1, rows.size())
        .allMatch(r -> rows.get(r).value(column) > rows.get(r - 1).value(column));
  }

  private int findRepeatedTime() {
    int time =
        has(Part.TIME)
            ? layout.column(Part.TIME)
            : Arrays.stream(free)
                .filter(c -> !columns.isNumbered(c) && Clue.TIME.isIn(columns.name(c)))
                .findFirst()
                .orElse(Columns.NONE);
    return time != Columns.NONE
            && tracks().stream()
                .anyMatch(
                    rows -> !climb(rows, time) && Table.split(rows, time).size() < rows.size())
        ? time
        : Columns.NONE;
  }

  /** Returns a row's event and fold, where the table has them. */
  public Map<String, String> marks(Row row) {
    Map<String, String> marks = has(Part.EVENT) || has(Part.FOLD) ? new HashMap<>() : Map.of();
    if (has(Part.EVENT)) {
      marks.put(Targets.EVENTS, row.text(layout.column(Part.EVENT)));
    }
    if (has(Part.FOLD)) {
      marks.put(Dataset.FOLDS, row.text(layout.column(Part.FOLD)));
    }
    return marks;
  }
}
