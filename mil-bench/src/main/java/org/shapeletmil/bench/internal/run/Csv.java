package org.shapeletmil.bench.internal.run;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.io.Predictions;

/** Rows as CSV, in which users' text stays text. */
public final class Csv {
  private Csv() {}

  /** Returns the text of a file. */
  public static String of(List<List<String>> rows) {
    // A spreadsheet that splits at semicolons or tabs must not find a formula inside a cell.
    QuoteStrategy separators =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int column, String value) {
            return CharMatcher.anyOf(";\t").matchesAnyOf(value);
          }
        };
    StringWriter text = new StringWriter();
    try (CsvWriter writer =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(separators).build(text)) {
      rows.forEach(row -> writer.writeRecord(Lists.transform(row, Predictions::asText)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns the columns of {@code mil predict}, and the true label. */
  public static String ofPredictions(Dataset data, List<Prediction> predictions) {
    List<String> classes = predictions.get(0).classes().labels();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        line(
            "id",
            "label",
            Stream.of("score_", "probability_").flatMap(kind -> classes.stream().map(kind::concat)),
            "actual"));
    for (int row = 0; row < data.size(); row++) {
      Prediction one = predictions.get(row);
      Stream<String> numbers =
          DoubleStream.concat(one.scores().stream(), one.probabilities().stream())
              .mapToObj(Double::toString);
      rows.add(line(data.id(row), one.label(), numbers, data.label(row)));
    }
    return of(rows);
  }

  /** Returns the same for numbers or risks, with whether a time ended in the event. */
  public static String ofPredictions(Dataset data, TargetEvaluation evaluation) {
    boolean numbers = evaluation.task() == org.shapeletmil.api.data.Task.REGRESSION;
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        numbers
            ? List.of("id", "prediction", "lower", "upper", "actual")
            : List.of("id", "risk", "actual", "event"));
    for (int row = 0; row < data.size(); row++) {
      Estimate one = evaluation.cases().get(row).estimate();
      Stream<Object> cells =
          numbers
              ? Stream.of(data.id(row), one.value(), one.lower(), one.upper(), data.target(row))
              : Stream.of(data.id(row), one.value(), data.target(row), data.event(row) ? 1 : 0);
      rows.add(cells.map(String::valueOf).toList());
    }
    return of(rows);
  }

  private static List<String> line(String id, String label, Stream<String> numbers, String actual) {
    return Streams.concat(Stream.of(id, label), numbers, Stream.of(actual)).toList();
  }
}
