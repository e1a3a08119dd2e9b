package org.shapeletmil.io.internal.folder;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.FileNames;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.NoSample;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.Timestamps;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.array.ArraySamples;
import org.shapeletmil.io.internal.table.Grid;
import org.shapeletmil.io.internal.table.Keep;

/**
 * A text file that is one sample: a matrix of numbers whose rows are instances or time steps, or
 * one string. Columns with roles, such as times, are left to the reader of tables.
 */
public final class SampleTable {
  /** With this many nameless columns, a matrix holds embeddings and not a recording. */
  private static final int LEAST_FEATURES = 16;

  private static final int LEAST_TIMES = 4;

  private final Grid grid;
  private final ReadOptions options;
  private final int firstRow;
  private final Columns columns;

  /** Whether the header is 0, 1, 2, as a data frame without names is saved. */
  private final boolean counted;

  private SampleTable(Grid grid, ReadOptions options) {
    this.grid = grid;
    this.options = options;
    List<String> top = grid.texts(0);
    top.set(0, top.get(0).replaceFirst("^# *(?=.)", ""));
    List<String> named = top.get(0).isEmpty() ? top.subList(1, top.size()) : top;
    boolean counts =
        top.size() > 1
            && IntStream.range(0, named.size()).allMatch(j -> named.get(j).equals("" + j));
    boolean words =
        IntStream.range(0, top.size())
            .anyMatch(j -> grid.value(0, j) == Numbers.TEXT && !isDate(0, j));
    boolean header = options.header().orElse(counts || words);
    counted = header && counts;
    firstRow = header ? 1 : 0;
    int width =
        header ? top.size() : IntStream.range(0, grid.size()).map(grid::filled).max().orElse(0);
    columns = new Columns(header ? top : List.of(), width);
  }

  /**
   * Reads a file.
   *
   * @param tables the reader of delimited text
   */
  public static Dataset read(DataSource source, DataReader tables, ReadOptions options)
      throws IOException {
    if (isString(source, options)) {
      return LetterCase.settle(
          string(source), Keep.of(tables).letterCase(), false, source, options);
    }
    Grid grid = Grid.ofNumbers(source, tables);
    SampleTable table = grid.size() == 0 ? null : new SampleTable(grid, options);
    if (table == null || grid.size() == table.firstRow) {
      throw NoSample.because("the file has no rows of values")
          .withRemedy("if it is text, use --kind strings");
    }
    if (table.counted) {
      Flag.allowNoColumns(
          options, "of embeddings with the header 0,1,2", Flag.WINDOW, Flag.IGNORE_COLUMNS);
    }
    int[] values = table.valueColumns();
    int label = table.labelOfTheWhole(values);
    int[] rest = Arrays.stream(values).filter(j -> j != label).toArray();
    int times = table.times(rest);
    if (times != Columns.NONE || table.hasRoles(rest, label)) {
      return tables.read(source, table.forTableReader(values, times));
    }
    return Windows.cut(table.sample(rest, table.label(label)), source, Windows.ofModel(options));
  }

  private static Optional<DataKind> kind(ReadOptions options) {
    return options.kind().or(() -> options.expectedSchema().map(Schema::kind));
  }

  private static boolean isString(DataSource source, ReadOptions options) {
    return !FileNames.extension(source.name()).matches("[ct]sv")
        && kind(options)
            .map(DataKind.STRINGS::equals)
            .orElse(CharMatcher.anyOf("0123456789,;\t").matchesNoneOf(source.head()));
  }

  /** Lines of prose are parted by spaces, and those of a wrapped sequence by nothing. */
  private static Dataset string(DataSource source) throws IOException {
    try (BufferedReader text = source.openText()) {
      List<String> lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
      if (lines.isEmpty()) {
        throw NoSample.because("the file has no letters");
      }
      String joint = lines.stream().anyMatch(line -> line.contains(" ")) ? " " : "";
      return Dataset.builder().add(new Sequence(String.join(joint, lines)), null).build();
    }
  }

  private int[] valueColumns() {
    Set<Integer> ignored =
        options.ignoredColumns().stream().map(columns::find).collect(Collectors.toSet());
    boolean indexed = columns.areNamed() && columns.name(0).matches("|Unnamed: 0");
    int[] values =
        IntStream.range(indexed ? 1 : 0, columns.width())
            .filter(j -> !ignored.contains(j))
            .filter(
                j ->
                    columns.role(j) != Columns.Role.INSTANCE_ID
                        && columns.role(j) != Columns.Role.INSTANCE_LABEL)
            .toArray();
    if (values.length == 0) {
      throw new InputException("no column holds values");
    }
    return values;
  }

  /** Returns a column of labels that all agree or are not wanted, or {@link Columns#NONE}. */
  private int labelOfTheWhole(int[] values) {
    int label =
        options.labelColumn().isPresent()
            ? columns.find(options.labelColumn())
            : Arrays.stream(values)
                .filter(j -> columns.role(j) == Columns.Role.LABEL)
                .findFirst()
                .orElse(Columns.NONE);
    return label != Columns.NONE
            && values.length > 1
            && (options.noLabels()
                || IntStream.range(firstRow, grid.size())
                    .allMatch(i -> grid.text(i, label).equals(grid.text(firstRow, label))))
        ? label
        : Columns.NONE;
  }

  private @Nullable String label(int column) {
    return column == Columns.NONE || options.noLabels()
        ? null
        : Labels.of(grid.text(firstRow, column));
  }

  private boolean hasRoles(int[] values, int label) {
    return Stream.of(
                options.labelColumn().filter(given -> label == Columns.NONE),
                options.idColumn(),
                options.timeColumn(),
                options.weightColumn(),
                options.groupColumn(),
                options.channelColumn())
            .anyMatch(Optional::isPresent)
        || Arrays.stream(values)
            .anyMatch(j -> columns.role(j) != Columns.Role.VALUE || isDate(firstRow, j));
  }

  /** Returns the column that orders the steps of a series, unless a flag or its name says so. */
  private int times(int[] values) {
    boolean open =
        values.length > 1
            && options.timeColumn().isEmpty()
            && grid.size() - firstRow >= LEAST_TIMES
            && kind(options)
                .map(DataKind.SERIES::equals)
                .orElse(!counted && values.length < LEAST_FEATURES)
            && Arrays.stream(values).noneMatch(j -> columns.role(j) == Columns.Role.TIME);
    return Arrays.stream(values)
        .filter(j -> open && !columns.isNumbered(j))
        .filter(j -> j == values[0] || Grid.suggestsTimes(columns.name(j)))
        .filter(j -> isDate(firstRow, j) || rises(j))
        .findFirst()
        .orElse(Columns.NONE);
  }

  private boolean isDate(int row, int column) {
    return grid.value(row, column) == Numbers.TEXT
        && Numbers.PLAIN.parse(grid.text(row, column)) == Numbers.TEXT
        && Arrays.stream(Timestamps.DateOrder.values())
            .anyMatch(order -> Timestamps.parse(grid.text(row, column), order) != null);
  }

  private boolean rises(int column) {
    return IntStream.range(firstRow + 1, grid.size())
        .allMatch(i -> grid.value(i, column) > grid.value(i - 1, column));
  }

  private ReadOptions forTableReader(int[] values, int times) {
    boolean labels =
        options.labelColumn().isPresent()
            || Arrays.stream(values).anyMatch(j -> columns.role(j) == Columns.Role.LABEL);
    return options.toBuilder()
        .timeColumn(
            times != Columns.NONE ? Integer.toString(times + 1) : options.timeColumn().orElse(null))
        .noLabels(options.noLabels() || !labels)
        .build();
  }

  private Dataset sample(int[] values, @Nullable String label) {
    int[] axes =
        Arrays.stream(values)
            .filter(j -> columns.name(j).matches("(?i)(coords?_?)?[xy]"))
            .toArray();
    int[] others = Arrays.stream(values).filter(j -> !Ints.contains(axes, j)).toArray();
    boolean placed =
        axes.length == 2
            && others.length > 1
            && Arrays.stream(others).allMatch(columns::isNumbered);
    DataKind kind = kind(options).orElseGet(() -> evidentKind(placed ? others : values));
    Dataset.Builder data = Dataset.builder();
    if (kind == DataKind.BAGS) {
      int[] features = placed ? others : values;
      Bag bag = counted ? SpelledFloats.bag(numbers(features)) : Bag.of(numbers(features));
      return data.names(names(features))
          .add(placed ? bag.withCoordinates(Bag.of(numbers(axes))) : bag, label)
          .build();
    }
    double[][] rows = numbers(values);
    return rows.length == 1
        ? data.add(Series.of(rows[0]), label).build()
        : data.names(names(values))
            .add(Series.ofChannels(ArraySamples.transposed(rows)), label)
            .build();
  }

  private List<String> names(int[] values) {
    return counted ? List.of() : columns.names(values);
  }

  private DataKind evidentKind(int[] values) {
    boolean numbered = !columns.areNamed() || Arrays.stream(values).allMatch(columns::isNumbered);
    if (values.length == 1 || (grid.size() == 1 && !columns.areNamed())) {
      return DataKind.SERIES;
    }
    if (counted || (numbered && values.length >= LEAST_FEATURES)) {
      return DataKind.BAGS;
    }
    throw Errors.refusal(
        "the rows may be the instances of a bag, or the steps of a series",
        "use --kind bags or --kind series");
  }

  private double[][] numbers(int[] values) {
    double[][] rows = new double[grid.size() - firstRow][values.length];
    for (int i = firstRow; i < grid.size(); i++) {
      if (grid.filled(i) > columns.width() || grid.cells(i) < columns.width()) {
        throw Errors.at(
            grid.line(i), "expected " + columns.width() + " columns but found " + grid.cells(i));
      }
      for (int j = 0; j < values.length; j++) {
        rows[i - firstRow][j] = grid.value(i, values[j]);
        if (rows[i - firstRow][j] == Numbers.TEXT) {
          throw Errors.at(
                  grid.line(i),
                  Errors.quote(grid.text(i, values[j]))
                      + " in "
                      + columns.describe(values[j])
                      + " is not a finite number")
              .withRemedy(
                  "correct it, or leave the column out with --ignore-columns "
                      + columns.reference(values[j]));
        }
      }
    }
    return rows;
  }
}
