package org.shapeletmil.io.internal.arff;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.SparseBags;
import org.shapeletmil.io.internal.SparseRow;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.table.DeclaredTable;
import org.shapeletmil.io.internal.table.Keep;

/** Reads ARFF without a relational attribute: a row is a series, a string or an instance. */
final class FlatRows {
  private final Relation relation;
  private final Keep keep;
  private final DataSource source;
  private final ReadOptions options;
  private final int[] features;
  private final int[] nonZeroWhenOmitted;
  private final List<Origin> origins = new ArrayList<>();
  private final List<SparseRow> sparse = new ArrayList<>();
  private Held held = Held.NOTHING;

  private enum Held {
    NOTHING,
    DENSE,
    SPARSE
  }

  FlatRows(Relation relation, Keep keep, DataSource source, ReadOptions options) {
    this.relation = relation;
    this.keep = keep;
    this.source = source;
    this.options = options;
    features = relation.free();
    nonZeroWhenOmitted =
        Arrays.stream(features).filter(c -> !relation.attribute(c).omitted().equals("0")).toArray();
  }

  /** The first row decides whether all are held dense or sparse. */
  Dataset read(Lines lines) throws IOException {
    if (features.length == 0) {
      throw new InputException("no attribute is left for values");
    }
    if (features.length == 1 && relation.attribute(features[0]).type() == Attribute.Type.TEXT) {
      return strings(lines);
    }
    DeclaredTable dense = relation.table();
    lines.parseRest(
        line -> {
          Cells cells = Cells.parse(line, relation.columns().width());
          Origin origin = relation.origin(lines.number(), cells);
          held = held == Held.NOTHING ? (cells.isSparse() ? Held.SPARSE : Held.DENSE) : held;
          if (held == Held.DENSE) {
            dense.add(
                origin,
                IntStream.range(0, relation.columns().width())
                    .mapToObj(c -> relation.cell(cells, c))
                    .toList());
          } else {
            origins.add(origin);
            add(cells);
          }
        });
    if (held == Held.DENSE) {
      return dense.read(relation.unused(), keep, source, options);
    }
    relation.report("sparse arff", source);
    return Windows.cut(areBags() ? bags() : series(), source, options);
  }

  private Dataset strings(Lines lines) throws IOException {
    relation.report("arff with strings", source);
    Samples strings = new Samples(options);
    lines.parseRest(
        line -> {
          Cells cells = Cells.parse(line, relation.columns().width());
          String text = relation.cell(cells, features[0]);
          if (text.equals("?") && !line.contains("'?'") && !line.contains("\"?\"")) {
            throw new InputException(
                "the string in " + relation.columns().describe(features[0]) + " is missing");
          }
          strings.add(relation.origin(lines.number(), cells), () -> new Sequence(text));
        });
    return LetterCase.settle(
        Windows.cut(strings.build(List.of()), source, options),
        keep.letterCase(),
        false,
        source::note,
        options);
  }

  private void add(Cells cells) {
    SortedMap<Integer, Double> entries = new TreeMap<>();
    int[] listed =
        cells.isSparse()
            ? Ints.concat(Ints.toArray(cells.listed().keySet()), nonZeroWhenOmitted)
            : features;
    for (int column : listed) {
      int feature = Arrays.binarySearch(features, column);
      if (feature >= 0) {
        entries.put(feature, number(cells, column));
      }
    }
    sparse.add(SparseRow.of(entries));
  }

  private double number(Cells cells, int column) {
    Attribute attribute = relation.attribute(column);
    return attribute.number(cells.get(column, attribute));
  }

  private boolean areBags() {
    if (options.kind().isPresent()) {
      return options.kind().get() == DataKind.BAGS;
    }
    return relation.hasIds()
        && (relation.hasBagIds()
            || origins.stream().map(Origin::id).distinct().count() < origins.size()
            || options
                .expectedSchema()
                .map(schema -> schema.kind() == DataKind.BAGS)
                .orElse(false));
  }

  private Dataset bags() {
    if (!relation.hasIds()) {
      throw Errors.refusal("bags need an attribute of ids", "name it with --id-column");
    }
    List<String> names = relation.columns().names(features);
    SparseBags bags = new SparseBags(source, options);
    for (int row = 0; row < sparse.size(); row++) {
      bags.add(origins.get(row), sparse.get(row));
    }
    return bags.build(features.length, names);
  }

  private Dataset series() {
    Limits.checkHeap((long) origins.size() * features.length);
    Samples samples = new Samples(options);
    for (int row = 0; row < origins.size(); row++) {
      double[] values = sparse.get(row).toDense(features.length);
      samples.add(origins.get(row), () -> Series.of(values));
    }
    return samples.build(List.of());
  }
}
