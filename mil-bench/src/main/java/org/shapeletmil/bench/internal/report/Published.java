package org.shapeletmil.bench.internal.report;

import com.google.common.base.Throwables;
import com.google.common.io.Resources;
import com.google.common.primitives.Doubles;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.bench.internal.run.Measurement;

/**
 * Figures from the literature, by measurement, method and data set. Set names match in any case.
 */
public final class Published {
  private static final String PAPER_METHOD = "Suehiro (paper)";
  private static final String PAPER_CREDIT =
      "Columns marked (paper) are from Suehiro et al., \"Theory and Algorithms for Shapelet-based"
          + " Multiple-Instance Learning\", Neural Computation 32(8), 2020; its times are from a"
          + " 36-core Xeon Gold 6154.";
  private static final String BAKE_OFF_CREDIT =
      "RDST and HC2 are from Middlehurst, Schäfer and Bagnall, \"Bake off redux\", on the default splits.";
  private static final List<String> LONG_HEADER = List.of("dataset", "method");
  private static final long MOST_BYTES = 64 << 20;

  private final Map<Measurement, Map<String, Map<String, Double>>> figures =
      new EnumMap<>(Measurement.class);
  private final Map<String, Set<String>> creditsByMethod = new HashMap<>();

  private Published() {}

  /** Returns the paper's tables, and RDST and HIVE-COTE 2 on the paper's series. */
  public static Published shipped() {
    Published published = new Published();
    published.addShipped(Measurement.ACCURACY, "paper-series-accuracy", PAPER_CREDIT);
    published.addShipped(Measurement.ACCURACY, "paper-bags-accuracy", PAPER_CREDIT);
    published.addShipped(Measurement.TRAIN_ACCURACY, "paper-train-accuracy", PAPER_CREDIT);
    published.addShipped(Measurement.FIT_SECONDS, "paper-fit-seconds", PAPER_CREDIT);
    published.addShipped(Measurement.PREDICT_SECONDS, "paper-predict-seconds", PAPER_CREDIT);
    published.addShipped(Measurement.ACCURACY, "bake-off-accuracy", BAKE_OFF_CREDIT);
    return published;
  }

  /**
   * Adds the accuracies in a CSV file. They replace those of the same method and set.
   *
   * @throws InputException if it cannot be read or a figure is not between 0 and 1
   */
  public void addAccuracies(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        throw new InputException(file + ": not a file of published figures under 64 MB");
      }
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      String credit = "Further published figures are from " + file.getFileName() + ".";
      add(Measurement.ACCURACY, file.toString(), text.replace("\uFEFF", ""), 1, credit);
    } catch (IOException | CsvParseException e) {
      throw new InputException(file + ": cannot be read as CSV (" + e.getMessage() + ")", e);
    }
  }

  /** Returns no figures at all. */
  public static Published none() {
    return new Published();
  }

  /** Returns whether the paper reports on a set. */
  public boolean isInPaper(String set) {
    return !Double.isNaN(figure(Measurement.ACCURACY, PAPER_METHOD, set));
  }

  List<String> methods(Measurement measurement) {
    return List.copyOf(figures.getOrDefault(measurement, Map.of()).keySet());
  }

  /** Returns a figure, or NaN if none is published. */
  double figure(Measurement measurement, String method, String set) {
    return figures
        .getOrDefault(measurement, Map.of())
        .getOrDefault(method, Map.of())
        .getOrDefault(set, Double.NaN);
  }

  Set<String> credits(String method) {
    return creditsByMethod.getOrDefault(method, Set.of());
  }

  private void addShipped(Measurement measurement, String name, String credit) {
    try {
      String text =
          Resources.toString(
              Resources.getResource(Published.class, name + ".csv"), StandardCharsets.UTF_8);
      add(measurement, name, text, Double.MAX_VALUE, credit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(Measurement usual, String source, String text, double most, String credit) {
    List<CsvRecord> rows = rows(source, text);
    List<String> header = rows.get(0).getFields().stream().map(String::strip).toList();
    List<String> names = header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    boolean oneFigureARow = names.size() == 3 && names.subList(0, 2).equals(LONG_HEADER);
    Measurement measurement = oneFigureARow ? Measurement.metric(names.get(2)) : usual;
    boolean share = !measurement.isError() && measurement != Measurement.R2;
    for (CsvRecord row : rows.subList(1, rows.size())) {
      for (int column = oneFigureARow ? 2 : 1; column < header.size(); column++) {
        String cell = row.getField(column).strip();
        if (cell.isEmpty()) {
          continue;
        }
        Double value = Doubles.tryParse(cell);
        if (value == null || !(share ? value >= 0 && value <= most : Double.isFinite(value))) {
          throw new InputException(
              "%s, line %s: '%s' is not %s"
                  .formatted(
                      source,
                      row.getStartingLineNumber(),
                      cell,
                      share
                          ? (measurement == Measurement.ACCURACY ? "an accuracy" : "a figure")
                              + " between 0 and 1"
                          : "a number"));
        }
        String method = oneFigureARow ? row.getField(1).strip() : header.get(column);
        figures
            .computeIfAbsent(measurement, key -> new LinkedHashMap<>())
            .computeIfAbsent(method, key -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
            .put(row.getField(0).strip(), value);
        creditsByMethod.computeIfAbsent(method, key -> new LinkedHashSet<>()).add(credit);
      }
    }
  }

  private static List<CsvRecord> rows(String source, String text) {
    List<CsvRecord> rows;
    try {
      rows =
          CsvReader.builder().commentStrategy(CommentStrategy.SKIP).ofCsvRecord(text).stream()
              .toList();
    } catch (CsvParseException e) {
      throw new InputException(source + ": " + Throwables.getRootCause(e).getMessage(), e);
    }
    if (rows.size() < 2 || rows.get(0).getFieldCount() < 2) {
      throw new InputException(
          source + ": expected a header, dataset,method,accuracy or dataset,METHOD,..., and rows");
    }
    return rows;
  }
}
