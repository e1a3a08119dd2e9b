package org.shapeletmil.io.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Lines;

/** C4.5 data: a table without a header, whose columns a .names file beside it declares. */
public final class C45Format implements DataReaderProvider, DataReader {

  /**
   * What a .names file declares.
   *
   * @param columns the name of each column
   * @param label the name of the class column
   * @param ignored the names of the columns that are not to be used
   */
  private record Names(List<String> columns, String label, List<String> ignored) {}

  @Override
  public String name() {
    return "c45";
  }

  @Override
  public String description() {
    return "C4.5 .data or .test with its .names file beside it";
  }

  @Override
  public DataReader create(Options options) {
    return this;
  }

  @Override
  public boolean recognizes(DataSource source) throws IOException {
    if (!source.name().matches("(?i).*\\.(data|test)(\\.gz)?")) {
      return false;
    }
    // Many .names files are prose, and their data a plain table.
    Optional<DataSource> file = source.sibling("names");
    Names names =
        file.isPresent()
                && file.get()
                    .head()
                    .lines()
                    .limit(200)
                    .anyMatch(line -> line.matches("[^:]+:\\s*continuous.*"))
            ? parse(file.get())
            : null;
    if (names == null) {
      return false;
    }
    boolean fits = tableOf(source, names).usualWidth(source) == names.columns().size();
    if (!fits) {
      source.note(".names file not used, as it declares " + names.columns().size() + " columns");
    }
    return fits;
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    Optional<DataSource> file = source.sibling("names");
    Names names = file.isPresent() ? parse(file.get()) : null;
    if (names == null) {
      throw new InputException("C4.5 data needs a .names file of classes and attributes beside it");
    }
    ReadOptions.Builder declared =
        options.toBuilder()
            .header(false)
            .ignoredColumns(
                ImmutableList.copyOf(Iterables.concat(options.ignoredColumns(), names.ignored())));
    if (options.labelColumn().isEmpty() && !options.noLabels()) {
      declared.labelColumn(names.label());
    }
    return tableOf(source, names).read(source, declared.build());
  }

  /** The dialect is detected, because a spreadsheet may have saved the data again in its own. */
  private static TableReader tableOf(DataSource source, Names names) {
    int remarks = (int) source.head().lines().takeWhile(line -> line.startsWith("|")).count();
    return new TableReader(null, null, null, remarks, new Keep(false, false), names.columns());
  }

  /** Returns null if the file is not a list of classes followed by attributes. */
  private static @Nullable Names parse(DataSource file) throws IOException {
    List<String> entries = new ArrayList<>();
    try (Lines lines = new Lines(file, "|")) {
      boolean continued = false;
      for (String line = lines.next(); line != null; line = lines.next()) {
        String entry = Splitter.on('|').trimResults().splitToList(line).get(0);
        if (!continued) {
          entries.add(CharMatcher.is('.').trimTrailingFrom(entry));
        }
        continued = entry.endsWith(",");
      }
    }
    if (entries.size() < 2 || entries.get(0).contains(":")) {
      return null;
    }
    List<String> columns = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    for (String entry : entries.subList(1, entries.size())) {
      List<String> parts = Splitter.on(':').limit(2).trimResults().splitToList(entry);
      if (parts.size() < 2) {
        return null;
      }
      columns.add(parts.get(0));
      if (parts.get(1).equals("ignore")) {
        ignored.add(parts.get(0));
      }
    }
    // C5.0 may name an attribute in place of the list of classes.
    if (columns.contains(entries.get(0))) {
      return new Names(columns, entries.get(0), ignored);
    }
    columns.add("class");
    return new Names(columns, "last", ignored);
  }
}
