package org.shapeletmil.io.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Groups;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Makes the samples of a table whose layout is known. It uses up the table's rows. */
final class TableSamples {
  /** One odd length among this many equal ones is a damaged row. */
  private static final int EQUAL_ROWS = 8;

  private final Shape shape;
  private final Table table;
  private final Layout layout;
  private final Values values;
  private final DataSource source;
  private final ReadOptions options;

  TableSamples(Shape shape, DataSource source) {
    this.shape = shape;
    this.source = source;
    options = shape.options;
    values = Values.of(shape);
    table = shape.table;
    layout = shape.layout;
  }

  Dataset build() {
    Form form = requireNonNull(shape.form);
    if (form != Form.STRINGS && values.columns().length == 0) {
      throw new InputException("no column is left for values");
    }
    if (shape.columns.areNamed()) {
      table.rows().forEach(values::checkWidth);
    }
    return switch (form) {
      case STRINGS -> strings();
      case BAGS ->
          group(DataKind.BAGS).build(this::bag, values.lists() ? List.of() : values.names());
      case WIDE -> values.lists() ? listed() : wide();
      case LONG, CHANNEL_ROWS -> longForm(form);
      case RECORDINGS -> new Runs(values).cut(source);
    };
  }

  private Bag bag(List<Row> rows) {
    double[][] instances = rows.stream().map(values::of).toArray(double[][]::new);
    boolean embeddings = table.purpose() == Purpose.ONE_SAMPLE && shape.columns.areCounted();
    Bag bag = embeddings ? SpelledFloats.bag(instances) : Bag.of(instances);
    int[] axes = layout.columns(Part.COORDINATE);
    rows.forEach(row -> values.checkNumbers(row, axes));
    return axes.length == 0
        ? bag
        : bag.withCoordinates(
            Bag.of(rows.stream().map(row -> row.numbers(axes)).toArray(double[][]::new)));
  }

  private Dataset strings() {
    Samples samples = new Samples(options);
    for (Row row : table.rows()) {
      values.checkWidth(row);
      samples.add(
          values.origin(row), () -> new Sequence(row.verbatim(layout.column(Part.SEQUENCE))));
    }
    return samples.build(List.of());
  }

  private Dataset longForm(Form form) {
    source.note(
        form == Form.CHANNEL_ROWS
            ? "one row a channel"
            : !layout.has(Part.ID)
                ? "one recording"
                : layout.has(Part.TIME) ? "long form" : "long form in file order");
    TimeOrder order = new TimeOrder(shape);
    LongSeries series = new LongSeries(values, order);
    if (form == Form.CHANNEL_ROWS) {
      int[] steps = steps();
      return withSteps(
          group(DataKind.SERIES)
              .build(
                  rows ->
                      series.ofChannelRows(
                          rows, row -> values.lists() ? values.of(row) : row.numbers(steps)),
                  series.channelNames()),
          steps);
    }
    Dataset data = group(DataKind.SERIES).build(series::ofSteps, series.names());
    return layout.has(Part.TIME) ? series.even(data, source) : data;
  }

  private Groups<Row> group(DataKind kind) {
    Groups<Row> groups = new Groups<>(kind, source, options);
    for (Row row : table.rows()) {
      values.check(row);
      Origin origin = values.origin(row);
      groups.add(
          layout.has(Part.ID) ? origin : origin.as("1", origin.label(), origin.group()), row);
    }
    table.rows().clear();
    return groups;
  }

  private Dataset listed() {
    return eachRow(values::listsOf, values.names());
  }

  private Dataset eachRow(Function<Row, double[][]> channels, List<String> names) {
    Samples samples = new Samples(options);
    for (Row row : table.rows()) {
      values.check(row);
      samples.add(values.origin(row), () -> Series.ofChannels(channels.apply(row)));
    }
    return samples.build(names);
  }

  private Dataset wide() {
    Columns columns = shape.columns;
    if (options.kind().isEmpty() && !table.isDeclared() && table.purpose() == Purpose.SAMPLES) {
      checkLengths();
    }
    if (!columns.areNamed()) {
      return ragged();
    }
    boolean oneChannel =
        options
            .expectedSchema()
            .filter(model -> model.dimension() == 1 && model.names().isEmpty())
            .isPresent();
    Optional<WideChannels> channels = WideChannels.of(columns, values.columns());
    if (channels.isEmpty()) {
      checkOnlySteps();
    } else if (!oneChannel) {
      source.note("channels and steps in the column names");
      return eachRow(
          row -> channels.get().columns().stream().map(row::numbers).toArray(double[][]::new),
          channels.get().names());
    }
    int[] steps = steps();
    return withSteps(eachRow(row -> new double[][] {row.numbers(steps)}, List.of()), steps);
  }

  private int[] steps() {
    boolean named = shape.columns.areNamed() && !values.lists();
    Optional<int[]> bound = named ? Binding.steps(shape, values.columns()) : Optional.empty();
    int[] steps =
        bound.orElseGet(
            () ->
                named && !table.isDeclared()
                    ? shape.columns.inNumberedOrder(values.columns())
                    : values.columns());
    if (!Arrays.equals(steps, values.columns())) {
      source.note(
          "columns put in the order of " + (bound.isPresent() ? "the model's" : "their numbers"));
    }
    return steps;
  }

  /** Names such as t1, t2 order themselves. Months, dates or wavelengths need a record. */
  private Dataset withSteps(Dataset data, int[] steps) {
    List<String> names = Arrays.stream(steps).mapToObj(shape.columns::name).toList();
    boolean telling =
        !values.lists()
            && Set.copyOf(names).size() == names.size()
            && names.stream().noneMatch(name -> name.isEmpty() || name.contains("|"));
    return telling && !Clock.areNumbered(names)
        ? Remembered.STEPS.record(data, String.join("|", names))
        : data;
  }

  private Dataset ragged() {
    Samples samples = new Samples(options);
    for (Row row : table.rows()) {
      int[] columns =
          row.size() > shape.columns.width() ? layout.free(row.size()) : values.columns();
      values.checkNumbers(row, columns);
      // Short rows must not cost the width of the longest.
      int[] present = Arrays.copyOf(columns, Math.min(columns.length, row.size()));
      samples.add(values.origin(row), () -> Series.of(row.numbers(present)));
    }
    return samples.build(List.of());
  }

  /** A column such as "age" beside t1, t2, t3 is no time step. */
  private void checkOnlySteps() {
    Columns columns = shape.columns;
    int[] others = Arrays.stream(values.columns()).filter(c -> !columns.isNumbered(c)).toArray();
    if (others.length > 0
        && 2 * others.length < values.columns().length
        && (!table.isDeclared() || (shape.hasTimeSteps() && options.expectedSchema().isEmpty()))) {
      String all =
          Arrays.stream(others).mapToObj(columns::reference).collect(Collectors.joining(","));
      throw Errors.refusal(
          columns.describe(others[0]) + " is not named like the time steps",
          "leave it out with --ignore-columns "
              + all
              + ", or name its role with --label-column, --id-column or --group-column");
    }
  }

  private void checkLengths() {
    List<Row> odd = table.rows().stream().filter(values::isOddWidth).toList();
    if (odd.size() == 1 && table.rows().size() > EQUAL_ROWS && !shape.columns.areNamed()) {
      throw values
          .mismatch(odd.get(0))
          .withRemedy("if only this series has another length, use --kind series");
    }
    if (odd.isEmpty() && values.columns().length == 1) {
      values.checkNumbers(table.rows().get(0), values.columns());
      throw Errors.refusal(
          "each row has one value, which may be a string of digits",
          "use --kind strings or --kind series");
    }
  }
}
