package org.shapeletmil.io;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.WholeFiles;
import org.shapeletmil.io.internal.arff.ArffWriter;
import org.shapeletmil.io.internal.labels.LabelTable;
import org.shapeletmil.io.internal.table.TableWriter;

/**
 * Reads and writes data sets. The format, compression and encoding are detected from the content.
 * Every failure is an {@link InputException} that names the file and, where there is one, the line.
 */
public final class Datasets {
  private static final Splitter SEPARATOR = Splitter.on(CharMatcher.anyOf(",;|\t\"")).trimResults();

  private Datasets() {}

  /** Reads a file, or a folder with one file a sample. */
  public static Dataset read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /**
   * Reads a file, or a folder with one file a sample, with options for what the content leaves
   * open. Bags in NumPy and HDF5 files are lazy, so those files must not change while in use.
   */
  public static Dataset read(Path file, ReadOptions options) {
    return Errors.reading(
        file.toString(),
        () ->
            Files.isDirectory(file)
                ? readFolder(file, options)
                : read(Source.of(file, options.encoding().orElse(null)), options));
  }

  /**
   * Reads one file or folder, or several that hold one class each. Unless they have labels of their
   * own, or a table has, their names are the labels; a path written {@code CLASS=FILE} gives its
   * file that class. For several, {@link ReadOptions#noLabels} says only that they have none of
   * their own.
   */
  public static Dataset read(List<Path> files, ReadOptions options) {
    checkArgument(!files.isEmpty(), "no files");
    if (files.size() == 1 && ClassFiles.fileOf(files.get(0)).equals(files.get(0))) {
      return read(files.get(0), options);
    }
    String name =
        files.size() == 1
            ? files.get(0).toString()
            : files.get(0)
                + " and "
                + (files.size() == 2 ? files.get(1) : (files.size() - 1) + " more");
    return Errors.reading(
        name,
        () -> {
          Optional<LabelTable> table = LabelTable.of(options);
          Found found = ClassFiles.read(files, forSamples(table, options));
          return finish(name, labelled(found, table, false), options);
        });
  }

  /**
   * Returns the file that a path for {@link #read(List, ReadOptions)} means: itself, or FILE of
   * {@code CLASS=FILE}.
   */
  public static Path fileOf(Path named) {
    return ClassFiles.fileOf(named);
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
    Optional<LabelTable> table = LabelTable.of(options);
    ReadOptions own = forSamples(table, options);
    // The two files of a join often call their ids by one name.
    String ids = options.idColumn().orElse("");
    if (table.isPresent()
        && source.head().lines().limit(1).flatMap(SEPARATOR::splitToStream).anyMatch(ids::equals)
        && !ids.matches("\\d*")) {
      own = own.toBuilder().idColumn(ids).build();
    }
    Found found = labelled(Found.inFile(source, own), table, true);
    return finish(source.name(), options.noLabels() ? found.withoutLabels() : found, options);
  }

  private static Dataset readFolder(Path folder, ReadOptions options) throws IOException {
    Optional<LabelTable> table = LabelTable.of(options);
    Found found = labelled(Folder.read(folder, forSamples(table, options)), table, false);
    return finish(folder.toString(), options.noLabels() ? found.withoutLabels() : found, options);
  }

  private static ReadOptions forSamples(Optional<LabelTable> table, ReadOptions options) {
    if (table.isPresent()) {
      return table.get().optionsForSamples();
    }
    if (options.bagColumn().isPresent()
        && (options.idColumn().isPresent()
            || options.kind().orElse(DataKind.BAGS) != DataKind.BAGS)) {
      throw new InputException(
          "without --labels, --bag-column stands for --id-column and --kind bags, and excludes them");
    }
    return options
        .bagColumn()
        .map(ids -> options.toBuilder().bagColumn(null).idColumn(ids).kind(DataKind.BAGS).build())
        .orElse(options);
  }

  private static Found labelled(Found found, Optional<LabelTable> table, boolean ordered) {
    List<String> notes = new ArrayList<>();
    return table.isEmpty()
        ? found
        : found.with(
            table.get().label(found.data(), ordered, ordered && found.isOnlyNumbered(), notes::add),
            notes);
  }

  private static Dataset finish(String name, Found read, ReadOptions options) {
    Found known =
        options.expectedClasses().map(classes -> Relabelling.asKnown(read, classes)).orElse(read);
    Found found = known.with(Targets.of(known.data(), options), List.of());
    if (options.foldColumn().isPresent() && !found.data().columns().containsKey(Dataset.FOLDS)) {
      throw new InputException("--fold-column does not apply to the format " + found.format());
    }
    options.onDetected().accept(Detection.summary(name, found));
    Detection.warnings(found, options).forEach(warning -> Errors.warn(options, name, warning));
    return found.data();
  }

  /**
   * Writes a file that reads back with no option but the task, if that is regression. It is
   * replaced whole or not at all. A name that ends in {@code .csv} gets commas, and one that ends
   * in {@code .gz} is compressed.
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

  /**
   * Returns data from memory as reading it from a file would give it: DNA and proteins in one
   * letter case, and spelled as the training data of the options' model was. Other data stays as it
   * is.
   */
  public static Dataset spelled(Dataset data, ReadOptions options) {
    return data.kind() == DataKind.STRINGS
        ? LetterCase.settle(data, false, false, options.onDetected(), options)
        : data;
  }

  private static void write(Dataset given, Writer out, boolean commas) throws IOException {
    if (given.task() == Task.SURVIVAL) {
      throw new InputException("survival times cannot be written with their samples");
    }
    Dataset data =
        given.task() == Task.REGRESSION
            ? given.withLabels(
                IntStream.range(0, given.size())
                    .mapToObj(row -> Double.toString(given.target(row)))
                    .toList())
            : given;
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
