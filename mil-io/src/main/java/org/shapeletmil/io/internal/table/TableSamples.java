package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Makes the samples of a table whose layout is known. It uses up the table's rows. */
final class TableSamples {
  /** One odd length among this many equal ones is a damaged row. */
  private static final int EQUAL_ROWS = 8;

  private final Table table;
  private final Layout layout;
  private final Values values;
  private final DataSource source;
  private final ReadOptions options;

  TableSamples(Values values, DataSource source, ReadOptions options) {
    this.values = values;
    this.source = source;
    this.options = options;
    table = values.table();
    layout = values.layout();
  }

  Dataset build(Form form) {
    if (form != Form.STRINGS && values.columns().length == 0) {
      throw new InputException("no column is left for values");
    }
    if (table.columns().areNamed()) {
      table.rows().forEach(values::checkWidth);
    }
    return switch (form) {
      case STRINGS -> strings();
      case BAGS ->
          group(DataKind.BAGS)
              .build(
                  rows -> Bag.of(rows.stream().map(values::of).toArray(double[][]::new)),
                  values.lists() ? List.of() : values.names());
      case WIDE -> values.lists() ? listed() : wide();
      case LONG, CHANNEL_ROWS -> longForm(form);
      case RECORDINGS -> new Runs(values, options).cut(source);
    };
  }

  private Dataset strings() {
    Samples samples = new Samples();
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
    LongSeries series = new LongSeries(values, new TimeOrder(new Shape(table, layout, options)));
    if (form == Form.CHANNEL_ROWS) {
      int[] steps = steps();
      return group(DataKind.SERIES)
          .build(
              rows ->
                  series.ofChannelRows(
                      rows, row -> values.lists() ? values.of(row) : row.numbers(steps)),
              series.channelNames());
    }
    return group(DataKind.SERIES).build(series::ofSteps, series.names());
  }

  private Groups<Row> group(DataKind kind) {
    Groups<Row> groups = new Groups<>(kind, source);
    for (Row row : table.rows()) {
      values.check(row);
      Origin origin = values.origin(row);
      groups.add(
          layout.has(Part.ID)
              ? origin
              : new Origin(row.line(), "1", origin.label(), origin.weight(), origin.group()),
          row);
    }
    table.rows().clear();
    return groups;
  }

  private Dataset listed() {
    return eachRow(values::listsOf, values.names());
  }

  private Dataset eachRow(Function<Row, double[][]> channels, List<String> names) {
    Samples samples = new Samples();
    for (Row row : table.rows()) {
      values.check(row);
      samples.add(values.origin(row), () -> Series.ofChannels(channels.apply(row)));
    }
    return samples.build(names);
  }

  private Dataset wide() {
    Columns columns = table.columns();
    if (options.kind().isEmpty() && !table.isDeclared()) {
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
    return eachRow(row -> new double[][] {row.numbers(steps)}, List.of());
  }

  private int[] steps() {
    int[] steps =
        table.columns().areNamed() && !table.isDeclared()
            ? table.columns().inNumberedOrder(values.columns())
            : values.columns();
    if (!Arrays.equals(steps, values.columns())) {
      source.note("columns put in the order of their numbers");
    }
    return steps;
  }

  private Dataset ragged() {
    Samples samples = new Samples();
    for (Row row : table.rows()) {
      int[] columns =
          row.size() > table.columns().width() ? layout.free(row.size()) : values.columns();
      values.checkNumbers(row, columns);
      // Short rows must not cost the width of the longest.
      int[] present = Arrays.copyOf(columns, Math.min(columns.length, row.size()));
      samples.add(values.origin(row), () -> Series.of(row.numbers(present)));
    }
    return samples.build(List.of());
  }

  /** A column such as "age" beside t1, t2, t3 is no time step. */
  private void checkOnlySteps() {
    Columns columns = table.columns();
    int[] others = Arrays.stream(values.columns()).filter(c -> !columns.isNumbered(c)).toArray();
    if (others.length > 0
        && 2 * others.length < values.columns().length
        && (!table.isDeclared() || (layout.hasTimeSteps() && options.expectedSchema().isEmpty()))) {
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
    if (odd.size() == 1 && table.rows().size() > EQUAL_ROWS && !table.columns().areNamed()) {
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
