package org.shapeletmil.io.internal.arff;

import java.io.IOException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.table.Keep;

/**
 * Reads ARFF.
 *
 * @param keep what is to stay as it is written
 */
record ArffReader(Keep keep) implements DataReader {
  private static final String COMMENTS = "%";

  @Override
  public boolean recognizes(DataSource source) {
    return Lines.first(3, source, COMMENTS).stream()
        .anyMatch(line -> line.startsWith("@") && line.matches("(?is)@(relation|attribute)\\s.*"));
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    try (Lines lines = new Lines(source, COMMENTS)) {
      Relation relation = new Relation(Attribute.readAll(lines), options);
      if (relation.nested() == Columns.NONE) {
        return new FlatRows(relation, keep, source, options).read(lines);
      }
      relation.report("relational arff", source);
      return Windows.cut(new NestedRows(relation, options).read(lines), source, options);
    }
  }
}
