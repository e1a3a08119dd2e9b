package org.shapeletmil.io.internal.arff;

import java.io.IOException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Lines;

/** Weka's ARFF. */
public final class ArffFormat implements DataReaderProvider, DataReader {
  private static final String COMMENTS = "%";

  @Override
  public String name() {
    return "arff";
  }

  @Override
  public String description() {
    return "Weka's ARFF: flat, sparse, and relational with bags or channels";
  }

  @Override
  public DataReader create(Options options) {
    return this;
  }

  @Override
  public boolean recognizes(DataSource source) {
    return Lines.first(3, source, COMMENTS).stream()
        .anyMatch(line -> line.startsWith("@") && line.matches("(?is)@(relation|attribute)\\s.*"));
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    Flag.allowOnly(
        options,
        name(),
        Flag.LABEL_COLUMN,
        Flag.ID_COLUMN,
        Flag.WEIGHT_COLUMN,
        Flag.IGNORE_COLUMNS);
    try (Lines lines = new Lines(source, COMMENTS)) {
      Relation relation = new Relation(Attribute.readAll(lines), options);
      relation.report(source);
      return relation.nested() == Columns.NONE
          ? new FlatRows(relation, source, options).read(lines)
          : new NestedRows(relation, options).read(lines);
    }
  }
}
