package org.shapeletmil.io;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.array.ArrayReader;
import org.shapeletmil.io.internal.folder.SampleText;
import org.shapeletmil.io.internal.table.TableReader;
import org.shapeletmil.io.internal.time.Timeline;
import org.shapeletmil.io.internal.xlsx.XlsxFormat;

/**
 * Data, and how it was read.
 *
 * @param data the samples
 * @param format the name of their format
 * @param notes a few words on each thing that was detected
 */
record Found(Dataset data, String format, List<String> notes) {
  /** Reads a file that may hold any number of samples. */
  static Found inFile(Source source, ReadOptions options) throws IOException {
    Spec format = formatOf(source, options);
    DataReader reader = options.plugins().readers().create(format);
    return of(new KindCheck(reader, source, options).read(), source, format, options);
  }

  /** Reads a file of a folder, where a matrix is one sample and not a list of them. */
  static Found inSampleFile(Source source, ReadOptions options) throws IOException {
    Spec format = formatOf(source, options);
    Registry<DataReader> readers = options.plugins().readers();
    DataReader reader = readers.create(format);
    Dataset data;
    if (reader instanceof ArrayReader arrays) {
      data = arrays.read(source, options, true);
    } else if (reader instanceof TableReader tables) {
      data = SampleText.read(source, tables, options);
    } else if (format.name().equals(XlsxFormat.NAME)) {
      Source sheet = XlsxFormat.asCsv(source, format.options().get(XlsxFormat.SHEET));
      data =
          SampleText.read(
              sheet, (TableReader) readers.create(XlsxFormat.CSV), XlsxFormat.forSheet(options));
    } else {
      data = reader.read(source, options);
    }
    return of(data, source, format, options);
  }

  private static Spec formatOf(Source source, ReadOptions options) throws IOException {
    return options.format().isPresent()
        ? options.format().get()
        : Detection.formatOf(source, options.plugins().readers());
  }

  private static Found of(Dataset data, Source source, Spec format, ReadOptions options) {
    if (options.kind().orElse(data.kind()) != data.kind()) {
      throw new InputException(
          "the file holds " + data.kind() + ", not " + options.kind().orElseThrow());
    }
    Found found = new Found(data, format.name(), source.notes());
    return options.noLabels() ? found.withoutLabels() : found;
  }

  Found withoutLabels() {
    if (!data.isLabelled()) {
      return this;
    }
    return with(data.withLabels(List.of()), List.of());
  }

  /** Returns other data in the same format, with more notes. */
  Found with(Dataset other, List<String> more) {
    return new Found(
        other, format, Stream.concat(notes.stream(), more.stream()).distinct().toList());
  }

  /**
   * Returns whether the ids are 1, 2, 3, and the reader did not say that it found them in the file.
   */
  boolean isOnlyNumbered() {
    return IntStream.range(0, data.size())
            .allMatch(row -> data.id(row).equals(Integer.toString(row + 1)))
        && notes.stream().noneMatch(note -> note.startsWith("ids in"));
  }

  /** Returns the notes on what was done to its times, which may differ from file to file. */
  Stream<String> notesOnTime() {
    return notes.stream().filter(note -> note.startsWith(Timeline.NOTE));
  }

  List<String> ids() {
    return IntStream.range(0, data.size()).mapToObj(data::id).toList();
  }
}
