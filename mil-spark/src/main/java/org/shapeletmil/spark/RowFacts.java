package org.shapeletmil.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.boost.internal.sampling.Fingerprints;
import org.shapeletmil.boost.internal.sampling.FirstRows;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.spark.TrainingColumns.Entry;

/**
 * The outcome of the first pass: the rows in an order that owes nothing to the partitioning. That
 * is the order of their ids, or else of their keys.
 *
 * @param labels what local training would know of the rows in this order
 * @param keys each row's key; without ids, equal rows share one, and any of them stands for all
 */
record RowFacts(LabelTable labels, long[] keys) {
  static RowFacts take(JavaRDD<Row> rows, TrainingColumns columns) {
    Deque<RowFactsBlock> blocks = new ArrayDeque<>();
    Waves.collect(
        rows.mapPartitions(partition -> RowFactsBlock.pack(partition, columns)),
        parcel -> blocks.add((RowFactsBlock) Parcel.open(parcel)));
    if (blocks.isEmpty()) {
      throw new InputException(
          "the DataFrame has no rows"
              + (columns.weight() == null ? "" : " with a weight above 0")
              + (columns.task() == Task.REGRESSION ? " that have a target" : ""));
    }
    Schema schema = schema(blocks, columns);
    long[] keys = orderedKeys(blocks, columns);
    Table table = new Table(keys.length, columns.group() != null);
    table.drain(blocks, keys);
    return new RowFacts(table.finish(schema, columns.task()), keys);
  }

  private static Schema schema(Collection<RowFactsBlock> blocks, TrainingColumns columns) {
    int dimension = blocks.stream().mapToInt(RowFactsBlock::dimension).max().orElseThrow();
    blocks.stream()
        .flatMap(block -> block.narrowest().stream())
        .filter(entry -> entry.dimension() != dimension)
        .min(Comparator.comparingInt(Entry::dimension))
        .ifPresent(
            entry -> {
              throw new InputException(
                  (columns.id() == null ? "a sample" : "sample " + entry.id())
                      + " has "
                      + entry.dimension()
                      + " features or channels, but others have "
                      + dimension);
            });
    return new Schema(
        columns.features().kind(),
        dimension,
        blocks.stream().anyMatch(RowFactsBlock::sparse),
        List.of());
  }

  private static long[] orderedKeys(Collection<RowFactsBlock> blocks, TrainingColumns columns) {
    String[] names =
        blocks.stream().flatMap(block -> Arrays.stream(block.names())).toArray(String[]::new);
    long[] keys = new long[blocks.stream().mapToInt(block -> block.keys().length).sum()];
    if (names.length > 0) {
      Arrays.sort(names);
      Arrays.setAll(keys, row -> Fingerprints.of(names[row]));
    } else {
      int filled = 0;
      for (RowFactsBlock block : blocks) {
        System.arraycopy(block.keys(), 0, keys, filled, block.keys().length);
        filled += block.keys().length;
      }
      Arrays.sort(keys);
    }
    for (int row = 1; columns.id() != null && row < keys.length; row++) {
      if (keys[row] == keys[row - 1]) {
        throw new InputException(
            "the id %s occurs twice in the column '%s'"
                .formatted(names.length > 0 ? names[row] : keys[row], columns.id()));
      }
    }
    return keys;
  }

  /** The label table while it is filled. */
  private static final class Table {
    private final List<String> spellings = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();
    private final int[] labels;
    private final long[] contents;
    private final double[] weights;
    private final long[] groups;
    private final int[] sizes;

    Table(int rows, boolean grouped) {
      labels = new int[rows];
      contents = new long[rows];
      weights = new double[rows];
      groups = new long[grouped ? rows : 0];
      sizes = new int[rows];
    }

    /** Moves each row to its place, and lets go of the blocks. */
    void drain(Deque<RowFactsBlock> blocks, long[] keys) {
      FirstRows firstRows = new FirstRows(keys);
      while (!blocks.isEmpty()) {
        RowFactsBlock block = blocks.remove();
        int[] codeOf = block.spellings().stream().mapToInt(this::code).toArray();
        for (int i = 0; i < block.keys().length; i++) {
          int row = firstRows.of(block.keys()[i]);
          labels[row] = codeOf[block.labels()[i]];
          contents[row] = block.contents()[i];
          weights[row] = block.weights().length == 0 ? 1 : block.weights()[i];
          sizes[row] = block.sizes()[i];
          if (groups.length > 0) {
            groups[row] = block.groups()[i];
          }
        }
      }
      for (int row = 1; row < keys.length; row++) {
        if (keys[row] == keys[row - 1]) {
          repeatPrevious(row);
        }
      }
    }

    private int code(String spelling) {
      return codes.computeIfAbsent(
          spelling,
          unseen -> {
            spellings.add(unseen);
            return spellings.size() - 1;
          });
    }

    private void repeatPrevious(int row) {
      labels[row] = labels[row - 1];
      contents[row] = contents[row - 1];
      weights[row] = weights[row - 1];
      sizes[row] = sizes[row - 1];
      if (groups.length > 0) {
        groups[row] = groups[row - 1];
      }
    }

    LabelTable finish(Schema schema, Task task) {
      LabelTable.Rows rows = new LabelTable.Rows(schema, contents, weights, sizes, groups);
      if (task == Task.REGRESSION) {
        return rows.withTargets(
            Arrays.stream(labels)
                .mapToObj(spellings::get)
                .mapToDouble(Double::parseDouble)
                .toArray(),
            new boolean[0]);
      }
      // In the rows' order, because equal numbers are named by their first spelling.
      Classes classes =
          Classes.of(Arrays.stream(labels).mapToObj(spellings::get).distinct().toList());
      int[] classOfCode = spellings.stream().mapToInt(classes::indexOf).toArray();
      Arrays.setAll(labels, row -> classOfCode[labels[row]]);
      return rows.withClasses(classes, labels);
    }
  }
}
