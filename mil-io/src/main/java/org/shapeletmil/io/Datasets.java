package org.shapeletmil.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.WholeFiles;
import org.shapeletmil.io.internal.arff.ArffWriter;
import org.shapeletmil.io.internal.table.TableWriter;

/**
 * Reads and writes data sets. The format, compression and encoding are detected from the content.
 * Every failure is an {@link InputException} that names the file and, where there is one, the line.
 */
public final class Datasets {
  private Datasets() {}

  /** Reads a file. */
  public static Dataset read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file, with options for what its content leaves open. */
  public static Dataset read(Path file, ReadOptions options) {
    return Errors.reading(
        file.toString(), () -> read(Source.of(file, options.encoding().orElse(null)), options));
  }

  /**
   * Reads a stream to its end and leaves it open.
   *
   * @param name what messages call it, such as "standard input"
   */
  public static Dataset read(InputStream input, String name, ReadOptions options) {
    return Errors.reading(
        name, () -> read(Source.of(input, name, options.encoding().orElse(null)), options));
  }

  private static Dataset read(Source source, ReadOptions options) throws IOException {
    Registry<DataReader> readers = options.plugins().readers();
    Spec format =
        options.format().isPresent() ? options.format().get() : Detection.formatOf(source, readers);
    Dataset data = new KindCheck(readers.create(format), source, options).read();
    if (options.kind().orElse(data.kind()) != data.kind()) {
      throw new InputException(
          "the file holds " + data.kind() + ", not " + options.kind().orElseThrow());
    }
    if (options.noLabels() && data.isLabelled()) {
      data = withoutLabels(data);
    }
    options.onDetected().accept(Detection.summary(source, format, data));
    return data;
  }

  private static Dataset withoutLabels(Dataset data) {
    Dataset.Builder builder = Dataset.builder().names(data.schema().names());
    for (int row = 0; row < data.size(); row++) {
      builder.add(data.id(row), data.sample(row), null, data.weight(row));
    }
    return builder.build();
  }

  /**
   * Writes a file that reads back with no option. It is replaced whole or not at all. A name that
   * ends in {@code .csv} gets commas, and one that ends in {@code .gz} is compressed.
   */
  public static void write(Dataset data, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean commas = name.endsWith(".csv") || name.endsWith(".csv.gz");
    WholeFiles.write(
        file,
        bytes -> {
          try (Writer out =
              new OutputStreamWriter(
                  name.endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes,
                  StandardCharsets.UTF_8)) {
            write(data, out, commas);
          }
        });
  }

  /** Writes text that reads back with no option, and leaves the writer open. */
  public static void write(Dataset data, Writer out) throws IOException {
    write(data, out, false);
  }

  private static void write(Dataset data, Writer out, boolean commas) throws IOException {
    Set<String> ids = new HashSet<>();
    for (int row = 0; row < data.size(); row++) {
      if (!ids.add(data.id(row)) && data.kind() != DataKind.STRINGS) {
        throw new InputException(
            "two samples have the id "
                + Errors.quote(data.id(row))
                + " and would read back as one");
      }
    }
    if (data.schema().sparse()) {
      ArffWriter.write(data, out);
    } else {
      TableWriter.write(data, out, commas);
    }
  }
}
