package org.shapeletmil.io;

import static com.google.common.base.Preconditions.checkArgument;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.WholeFiles;

/**
 * Writes predictions as CSV with the columns {@code id}, {@code label}, then {@code score_C} and
 * {@code probability_C} for each class C. A spreadsheet runs no id or label as a formula, but it
 * retypes one such as 007 unless the column is imported as text.
 */
public final class Predictions {
  private Predictions() {}

  /** Writes one prediction for each sample to a file, which is replaced whole or not at all. */
  public static void writeCsv(Dataset data, List<Prediction> predictions, Path file) {
    WholeFiles.writeText(file, out -> writeCsv(data, predictions, out));
  }

  /** Writes one prediction for each sample, and leaves the writer open. */
  public static void writeCsv(Dataset data, List<Prediction> predictions, Writer out)
      throws IOException {
    checkArgument(data.size() == predictions.size(), "one prediction for each sample");
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new OtherSeparators())
            .build(out);
    List<String> cells = new ArrayList<>(List.of("id", "label"));
    for (String prefix : List.of("score_", "probability_")) {
      predictions.get(0).classes().labels().forEach(label -> cells.add(prefix + label));
    }
    csv.writeRecord(cells);
    for (int row = 0; row < data.size(); row++) {
      Prediction prediction = predictions.get(row);
      cells.clear();
      cells.add(asText(data.id(row)));
      cells.add(asText(prediction.label()));
      prediction.scores().forEach(score -> cells.add(Double.toString(score)));
      prediction.probabilities().forEach(probability -> cells.add(Double.toString(probability)));
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  /**
   * Returns a cell with an apostrophe in front if a spreadsheet would run it as a formula. Numbers
   * such as -1, and a lone + or -, stay as they are.
   */
  public static String asText(String cell) {
    String start = Numbers.trim(cell);
    boolean formula =
        !start.isEmpty()
            && "=+-@＝＋－＠".indexOf(start.charAt(0)) >= 0
            && !cell.equals("+")
            && !cell.equals("-")
            && !Double.isFinite(Numbers.PLAIN.parse(cell));
    return formula || cell.startsWith("\t") || cell.startsWith("\r") ? "'" + cell : cell;
  }

  /** A spreadsheet that splits at semicolons or tabs must not find a formula inside a cell. */
  private static final class OtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int column, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
