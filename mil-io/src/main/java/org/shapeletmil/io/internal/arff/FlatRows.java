package org.shapeletmil.io.internal.arff;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Groups;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.SparseBags;
import org.shapeletmil.io.internal.SparseRow;

/** Reads ARFF without a relational attribute: a row is a series, a string or an instance. */
final class FlatRows {
  private final Relation relation;
  private final DataSource source;
  private final ReadOptions options;
  private final int[] features;
  private final int[] nonZeroWhenOmitted;
  private final List<Origin> origins = new ArrayList<>();
  private final List<double[]> dense = new ArrayList<>();
  private final List<SparseRow> sparse = new ArrayList<>();

  FlatRows(Relation relation, DataSource source, ReadOptions options) {
    this.relation = relation;
    this.source = source;
    this.options = options;
    features = relation.free();
    nonZeroWhenOmitted =
        Arrays.stream(features).filter(c -> !relation.attribute(c).omitted().equals("0")).toArray();
  }

  Dataset read(Lines lines) throws IOException {
    if (features.length == 0) {
      throw new InputException("no attribute is left for values");
    }
    Attribute first = relation.attribute(features[0]);
    Samples strings = new Samples();
    boolean text = features.length == 1 && first.type() == Attribute.Type.TEXT;
    lines.parseRest(
        line -> {
          Cells cells = Cells.parse(line, relation.columns().width());
          Origin origin = relation.origin(lines.number(), cells);
          if (text) {
            strings.add(origin, () -> new Sequence(cells.get(features[0], first)));
          } else {
            origins.add(origin);
            add(cells);
          }
        });
    return text ? strings.build(List.of()) : areBags() ? bags() : series();
  }

  /** The first row decides whether all are held dense or sparse. */
  private void add(Cells cells) {
    if (sparse.isEmpty() && !(dense.isEmpty() && cells.isSparse())) {
      dense.add(Arrays.stream(features).mapToDouble(c -> number(cells, c)).toArray());
      return;
    }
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
      throw new InputException("bags need an attribute of ids; name it with --id-column");
    }
    List<String> names = relation.columns().names(features);
    if (sparse.isEmpty()) {
      Groups<double[]> groups = new Groups<>(DataKind.BAGS, source);
      for (int row = 0; row < dense.size(); row++) {
        groups.add(origins.get(row), dense.get(row));
      }
      dense.clear();
      return groups.build(rows -> Bag.of(rows.toArray(double[][]::new)), names);
    }
    SparseBags bags = new SparseBags(source, options);
    for (int row = 0; row < sparse.size(); row++) {
      bags.add(origins.get(row), sparse.get(row));
    }
    return bags.build(features.length, names);
  }

  private Dataset series() {
    Limits.checkHeap((long) origins.size() * features.length);
    Samples samples = new Samples();
    for (int row = 0; row < origins.size(); row++) {
      double[] values =
          sparse.isEmpty() ? dense.get(row) : sparse.get(row).toDense(features.length);
      samples.add(origins.get(row), () -> Series.of(values));
    }
    return samples.build(List.of());
  }
}
