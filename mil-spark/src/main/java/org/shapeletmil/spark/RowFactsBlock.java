package org.shapeletmil.spark;

import com.google.common.collect.Iterators;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.shapeletmil.spark.TrainingColumns.Entry;

/**
 * What the driver learns of some rows, by column. A column that the DataFrame lacks is empty.
 *
 * @param keys what each row is known by on later passes
 * @param names the ids, if they are strings
 * @param contents the samples' fingerprints
 * @param spellings the distinct labels
 * @param labels each row's label, as a position among those
 * @param weights the weights
 * @param groups the fingerprints of the groups' names
 * @param sizes the samples' sizes
 * @param dimension the most features or channels in a sample
 * @param sparse whether any sample is sparse
 * @param narrowest the dense row with the fewest features or channels
 */
record RowFactsBlock(
    long[] keys,
    String[] names,
    long[] contents,
    List<String> spellings,
    int[] labels,
    double[] weights,
    long[] groups,
    int[] sizes,
    int dimension,
    boolean sparse,
    Optional<Entry> narrowest) {
  private static final int ROWS = 4096;

  /** Checks and describes the rows of one partition, and returns the blocks as parcels. */
  static Iterator<byte[]> pack(Iterator<Row> rows, TrainingColumns columns) {
    return Iterators.transform(
        Iterators.partition(Iterators.transform(rows, columns::entry), ROWS),
        entries -> Parcel.pack(of(entries, columns)));
  }

  private static RowFactsBlock of(List<Entry> entries, TrainingColumns columns) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    entries.forEach(entry -> codes.putIfAbsent(entry.label(), codes.size()));
    return new RowFactsBlock(
        entries.stream().mapToLong(Entry::key).toArray(),
        entries.stream().flatMap(entry -> entry.name().stream()).toArray(String[]::new),
        entries.stream().mapToLong(Entry::content).toArray(),
        List.copyOf(codes.keySet()),
        entries.stream().map(Entry::label).mapToInt(codes::get).toArray(),
        columns.weight() == null
            ? new double[0]
            : entries.stream().mapToDouble(Entry::weight).toArray(),
        columns.group() == null ? new long[0] : entries.stream().mapToLong(Entry::group).toArray(),
        entries.stream().mapToInt(Entry::size).toArray(),
        entries.stream().mapToInt(Entry::dimension).max().orElseThrow(),
        entries.stream().anyMatch(Entry::sparse),
        entries.stream()
            .filter(entry -> !entry.sparse())
            .min(Comparator.comparingInt(Entry::dimension)));
  }
}
