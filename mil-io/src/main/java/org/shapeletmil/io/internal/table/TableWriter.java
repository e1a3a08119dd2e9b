package org.shapeletmil.io.internal.table;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Numbers;

/** Writes a data set as a table that reads back with no option. */
public final class TableWriter {
  private static final Pattern PLAIN_LABEL = Pattern.compile("-?\\d{1,9}|[a-zA-Z]\\w*");
  private static final Pattern PLAIN_STRING = Pattern.compile("[a-zA-Z]{5,}");

  private final Dataset data;
  private final boolean weighted;
  private final boolean grouped;
  private final boolean melted;
  private final boolean header;
  private final CsvWriter csv;

  private TableWriter(Dataset data, Writer out, boolean commas) {
    this.data = data;
    weighted = IntStream.range(0, data.size()).anyMatch(row -> data.weight(row) != 1);
    grouped = !data.groups().isEmpty();
    melted = hasDoubtfulChannel(data);
    header = weighted || grouped || !speaksForItself(data);
    csv =
        CsvWriter.builder()
            .fieldSeparator(commas || header || data.kind() == DataKind.BAGS ? ',' : '\t')
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(
                new QuoteStrategy() {
                  @Override
                  public boolean quoteValue(int line, int column, String value) {
                    return value
                        .chars()
                        .anyMatch(c -> Numbers.isSpace((char) c) || ";|'".indexOf(c) >= 0);
                  }
                })
            .build(out);
  }

  /**
   * Writes series, strings or dense bags.
   *
   * @param commas whether to use commas even where tabs are usual
   */
  public static void write(Dataset data, Writer out, boolean commas) throws IOException {
    TableWriter writer = new TableWriter(data, out, commas);
    writer.writeAll();
    writer.csv.flush();
  }

  /** Returns whether the usual form without a header loses nothing and cannot be mistaken. */
  private static boolean speaksForItself(Dataset data) {
    if (!data.isLabelled()
        || !data.schema().names().isEmpty()
        || data.classes().size() < 2
        || data.classes().size() > 3
        || data.classCounts().containsValue(1)
        || !data.classes().labels().stream().allMatch(TableWriter::isPlainLabel)
        || data.classes().labels().stream()
                .map(label -> Ints.tryParse(label) == null)
                .distinct()
                .count()
            > 1
        || IntStream.range(0, data.size())
            .anyMatch(row -> !data.id(row).equals(Integer.toString(row + 1)))) {
      return false;
    }
    return data.samples().stream().allMatch(TableWriter::isPlain)
        && !hasRisingFeature(data)
        && (data.kind() != DataKind.STRINGS || Set.copyOf(data.samples()).size() == data.size());
  }

  /** A named channel that never falls could read back as a clock, an index or a constant. */
  private static boolean hasDoubtfulChannel(Dataset data) {
    List<String> names = data.schema().names();
    return data.kind() == DataKind.SERIES
        && names.size() > 1
        && data.samples().stream().allMatch(sample -> sample.size() > 1)
        && data.samples().stream().mapToLong(sample -> sample.size() - 1).sum() >= Shape.TELLING
        && names.stream().allMatch(name -> Numbers.PLAIN.parse(name) == Numbers.TEXT)
        && IntStream.range(0, names.size())
            .anyMatch(
                c ->
                    data.samples().stream()
                        .allMatch(
                            sample ->
                                Comparators.isInOrder(
                                    Doubles.asList(((Series) sample).channel(c)),
                                    Double::compare)));
  }

  /** Without a header, a leading feature that rises in every bag could read back as a clock. */
  private static boolean hasRisingFeature(Dataset data) {
    return data.kind() == DataKind.BAGS
        && IntStream.range(0, Math.min(3, data.schema().dimension()))
            .anyMatch(
                j ->
                    data.samples().stream()
                        .allMatch(bag -> ((Bag) bag).values(1)[j] > ((Bag) bag).values(0)[j]));
  }

  private static boolean isPlainLabel(String label) {
    return PLAIN_LABEL.matcher(label).matches()
        && Columns.Role.of(label) == Columns.Role.VALUE
        && !Double.isNaN(Numbers.PLAIN.parse(label));
  }

  private static boolean isPlain(Sample sample) {
    if (sample instanceof Sequence sequence) {
      return PLAIN_STRING.matcher(sequence.text()).matches() && isPlainLabel(sequence.text());
    }
    if (sample instanceof Series series) {
      return series.dimension() == 1 && series.size() > 2 && Math.abs(series.channel(0)[0] % 1) > 0;
    }
    return sample instanceof Bag bag && bag.size() > 1 && Math.abs(bag.values(0)[0] % 1) > 0;
  }

  private void writeAll() {
    boolean longForm =
        data.kind() == DataKind.SERIES
            && (data.schema().dimension() > 1 || !data.schema().names().isEmpty());
    int length = data.samples().stream().mapToInt(Sample::size).reduce(2, Math::max);
    if (header) {
      writeHeader(longForm, length);
    }
    for (int row = 0; row < data.size(); row++) {
      Sample sample = data.sample(row);
      if (sample instanceof Sequence sequence) {
        List<String> cells = start(row);
        cells.add(sequence.text());
        csv.writeRecord(cells);
      } else if (sample instanceof Bag bag) {
        for (int i = 0; i < bag.size(); i++) {
          writeRow(row, bag.instance(i), bag.dimension());
        }
      } else if (melted) {
        writeValues(row, (Series) sample);
      } else if (longForm) {
        writeSteps(row, (Series) sample);
      } else {
        writeRow(row, ((Series) sample).channel(0), length);
      }
    }
  }

  private void writeHeader(boolean longForm, int length) {
    List<String> names = new ArrayList<>();
    if (data.isLabelled()) {
      names.add("label");
    }
    names.add(data.kind() == DataKind.BAGS ? "bag" : "id");
    if (weighted) {
      names.add("sample_weight");
    }
    if (grouped) {
      names.add("sample_group");
    }
    if (data.kind() == DataKind.STRINGS) {
      names.add("sequence");
    } else if (data.kind() == DataKind.SERIES && !longForm) {
      IntStream.rangeClosed(1, length).forEach(t -> names.add("t" + t));
    } else {
      if (longForm) {
        names.add("time");
      }
      names.addAll(melted ? List.of("channel", "value") : Columns.featureNames(data.schema()));
    }
    csv.writeRecord(names);
  }

  private void writeValues(int row, Series series) {
    for (int c = 0; c < series.dimension(); c++) {
      double[] values = series.channel(c);
      for (int t = 0; t < values.length; t++) {
        List<String> cells = start(row);
        cells.addAll(
            List.of(
                Integer.toString(t + 1), data.schema().names().get(c), Numbers.format(values[t])));
        csv.writeRecord(cells);
      }
    }
  }

  private void writeSteps(int row, Series series) {
    double[][] channels = new double[series.dimension()][];
    Arrays.setAll(channels, series::channel);
    double[] step = new double[channels.length + 1];
    for (int t = 0; t < series.size(); t++) {
      step[0] = t + 1;
      for (int c = 0; c < channels.length; c++) {
        step[c + 1] = channels[c][t];
      }
      writeRow(row, step, step.length);
    }
  }

  private void writeRow(int row, double[] values, int width) {
    List<String> cells = start(row);
    for (int j = 0; j < width; j++) {
      cells.add(Numbers.format(j < values.length ? values[j] : Double.NaN));
    }
    csv.writeRecord(cells);
  }

  private List<String> start(int row) {
    List<String> cells = new ArrayList<>();
    if (data.isLabelled()) {
      cells.add(data.label(row));
    }
    if (header || data.kind() == DataKind.BAGS) {
      cells.add(data.id(row));
    }
    if (weighted) {
      cells.add(Numbers.format(data.weight(row)));
    }
    if (grouped) {
      cells.add(data.groups().get(row));
    }
    return cells;
  }
}
