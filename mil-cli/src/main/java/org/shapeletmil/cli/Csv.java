package org.shapeletmil.cli;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shapeletmil.io.Predictions;

/** CSV in the dialect of {@link Predictions}, built cell by cell. */
final class Csv {
  private final CsvWriter writer;
  private final List<String> cells = new ArrayList<>();

  Csv(Writer out) {
    QuoteStrategy otherSeparators =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
          }
        };
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(otherSeparators)
            .build(out);
  }

  /** Adds cells that a spreadsheet will not run as formulas. */
  @CanIgnoreReturnValue
  Csv text(String... texts) {
    Stream.of(texts).map(Predictions::asText).forEach(cells::add);
    return this;
  }

  @CanIgnoreReturnValue
  Csv text(List<String> texts) {
    return text(texts.toArray(String[]::new));
  }

  @CanIgnoreReturnValue
  Csv number(long number) {
    cells.add(Long.toString(number));
    return this;
  }

  @CanIgnoreReturnValue
  Csv numbers(ImmutableDoubleArray numbers) {
    numbers.forEach(number -> cells.add(Double.toString(number)));
    return this;
  }

  void endRow() {
    writer.writeRecord(cells);
    cells.clear();
  }

  void flush() {
    try {
      writer.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
