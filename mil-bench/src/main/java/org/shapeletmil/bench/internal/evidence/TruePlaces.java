package org.shapeletmil.bench.internal.evidence;

import com.google.common.base.Throwables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Ints;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;

/** Reads where the evidence lies in each sample of a data set. */
public final class TruePlaces {
  private static final List<String> BY_ROW = List.of("row", "from", "to");
  private static final List<String> BY_ID = List.of("id", "from", "to");

  private TruePlaces() {}

  /**
   * Returns each sample's true positions. The file lists stretches under the header {@code
   * row,from,to} or {@code id,from,to}, or has a line with 0 or 1 for every position in turn.
   *
   * @throws InputException if the file cannot be read or does not fit the data
   */
  public static List<BitSet> read(Path file, Dataset data) {
    List<CsvRecord> lines;
    try (CsvReader<CsvRecord> csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      lines = csv.stream().toList();
    } catch (NoSuchFileException e) {
      throw new InputException("no such file", e).inFile(file.toString());
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw new InputException(
              "cannot be read as CSV: " + Throwables.getRootCause(e).getMessage(), e)
          .inFile(file.toString());
    }
    List<BitSet> places = Stream.generate(BitSet::new).limit(data.size()).toList();
    try {
      if (!lines.isEmpty() && lines.get(0).getFieldCount() == 1) {
        enterFlags(lines, data, places);
      } else {
        enterStretches(lines, data, places);
      }
      if (places.stream().allMatch(BitSet::isEmpty)) {
        throw new InputException("it names no true place");
      }
    } catch (InputException e) {
      throw e.inFile(file.toString());
    }
    return places;
  }

  private static void enterFlags(List<CsvRecord> lines, Dataset data, List<BitSet> places) {
    long positions = data.samples().stream().mapToLong(Sample::size).sum();
    if (positions != lines.size()) {
      throw new InputException(
          "it has %s lines, but the data has %s positions".formatted(lines.size(), positions));
    }
    Iterator<CsvRecord> next = lines.iterator();
    for (int row = 0; row < data.size(); row++) {
      for (int t = 0; t < data.sample(row).size(); t++) {
        places.get(row).set(t, number(next.next(), 0, "a flag", 0, 1) == 1);
      }
    }
  }

  private static void enterStretches(List<CsvRecord> lines, Dataset data, List<BitSet> places) {
    List<String> header =
        lines.stream()
            .limit(1)
            .flatMap(line -> line.getFields().stream())
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .toList();
    if (!header.equals(BY_ROW) && !header.equals(BY_ID)) {
      throw new InputException(
          "expected the header row,from,to or id,from,to, or one 0 or 1 on each line");
    }
    ListMultimap<String, Integer> rowsOfId =
        Multimaps.index(IntStream.range(0, data.size()).iterator(), data::id);
    for (CsvRecord line : lines.subList(1, lines.size())) {
      int row =
          header.equals(BY_ROW)
              ? number(line, 0, "row", 0, data.size() - 1)
              : onlyRow(line, rowsOfId.get(line.getField(0).strip()));
      int size = data.sample(row).size();
      int from = number(line, 1, "from", 0, size - 1);
      places.get(row).set(from, number(line, 2, "to", from + 1, size));
    }
  }

  private static int onlyRow(CsvRecord line, List<Integer> rows) {
    if (rows.size() != 1) {
      throw new InputException(rows.size() + " samples have the id '" + line.getField(0) + "'")
          .atLine(line.getStartingLineNumber());
    }
    return rows.get(0);
  }

  private static int number(CsvRecord line, int field, String name, int least, int most) {
    String text = field < line.getFieldCount() ? line.getField(field).strip() : "";
    Integer number = Ints.tryParse(text);
    if (number == null || number < least || number > most) {
      throw new InputException(
              "%s must be a whole number from %s to %s, not '%s'"
                  .formatted(name, least, most, text))
          .atLine(line.getStartingLineNumber());
    }
    return number;
  }
}
