package org.shapeletmil.io.internal.arff;

import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Numbers;

/** Writes sparse bags as sparse ARFF, which keeps their dimension, names and weights. */
public final class ArffWriter {
  private ArffWriter() {}

  /** Writes one row for each instance. */
  public static void write(Dataset data, Writer out) throws IOException {
    int dimension = data.schema().dimension();
    out.write("@relation bags\n@attribute bag string\n");
    for (String name : Columns.featureNames(data.schema())) {
      out.write("@attribute " + Tokens.quote(name) + " numeric\n");
    }
    String classes =
        data.classes().labels().stream()
            .map(Tokens::quote)
            .collect(Collectors.joining(",", "{", "}"));
    out.write("@attribute class " + (data.isLabelled() ? classes : "string") + "\n");
    out.write(data.groups().isEmpty() ? "@data\n" : "@attribute sample_group string\n@data\n");
    for (int row = 0; row < data.size(); row++) {
      Bag bag = (Bag) data.sample(row);
      for (int i = 0; i < bag.size(); i++) {
        StringJoiner cells = new StringJoiner(",", "{", "}");
        cells.add("0 " + Tokens.quote(data.id(row)));
        int[] indices = bag.indices(i);
        double[] values = bag.values(i);
        for (int j = 0; j < indices.length; j++) {
          cells.add(
              (indices[j] + 1) + " " + (Double.isNaN(values[j]) ? "?" : Numbers.format(values[j])));
        }
        cells.add(
            (dimension + 1) + " " + (data.isLabelled() ? Tokens.quote(data.label(row)) : "?"));
        if (!data.groups().isEmpty()) {
          cells.add((dimension + 2) + " " + Tokens.quote(data.groups().get(row)));
        }
        out.write(cells + (data.weight(row) == 1 ? "\n" : ",{" + data.weight(row) + "}\n"));
      }
    }
    out.flush();
  }
}
