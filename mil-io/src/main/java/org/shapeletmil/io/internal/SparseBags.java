package org.shapeletmil.io.internal;

import java.util.List;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Makes bags of sparse rows. They stay sparse unless most of their values are listed, or the model
 * they are meant for was trained on dense bags.
 */
public final class SparseBags {
  private final Groups<SparseRow> groups;
  private final ReadOptions options;
  private long rows;
  private long entries;

  /** Starts with no bags. */
  public SparseBags(DataSource source, ReadOptions options) {
    groups = new Groups<>(DataKind.BAGS, source, options);
    this.options = options;
  }

  /** Adds an instance to the bag with its id. */
  public void add(Origin origin, SparseRow row) {
    groups.add(origin, row);
    rows++;
    entries += row.indices().length;
  }

  /** Returns the bags. */
  public Dataset build(int dimension, List<String> names) {
    Limits.checkFeatures(dimension);
    if (options.expectedSchema().map(Schema::sparse).orElse(2 * entries <= rows * dimension)) {
      return groups.build(
          bag ->
              Bag.sparse(
                  dimension,
                  bag.stream().map(SparseRow::indices).toArray(int[][]::new),
                  bag.stream().map(SparseRow::values).toArray(double[][]::new)),
          names);
    }
    Limits.checkHeap(rows * dimension);
    return groups.build(
        bag -> Bag.of(bag.stream().map(row -> row.toDense(dimension)).toArray(double[][]::new)),
        names);
  }
}
