package org.shapeletmil.cli.internal.trivial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;

/**
 * A trivial explanation of the labels, as a few numbers for each sample.
 *
 * @param name says what it is, or names its column
 * @param rows by sample, the numbers that are not 0, by their position
 */
record Rival(Baseline.Kind kind, String name, List<Row> rows) {
  /** A number's effect may bend this many times. */
  private static final int KNOTS = 8;

  /** Numbers that each come this often may be the codes of sites or batches. */
  private static final int REPEATS = 5;

  /** A bag's mean is that of so many of its instances at most. */
  private static final int MOST_INSTANCES = 2048;

  private static final Pattern DATE = Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d).*");

  record Row(int[] positions, double[] values) {
    static Row of(Map<Integer, Double> numbers) {
      return new Row(Ints.toArray(numbers.keySet()), Doubles.toArray(numbers.values()));
    }
  }

  /** Returns all that apply to some data, the constant first. */
  static List<Rival> of(Dataset data) {
    List<Rival> rivals = new ArrayList<>();
    rivals.add(
        new Rival(
            Baseline.Kind.CONSTANT,
            switch (data.task()) {
              case CLASSIFICATION -> "largest class";
              case REGRESSION -> "mean";
              case SURVIVAL -> "guessing";
            },
            Collections.nCopies(data.size(), Row.of(Map.of()))));
    ofCells(
            Baseline.Kind.SIZE,
            data.kind() == DataKind.BAGS ? "size" : "length",
            data.samples().stream().map(one -> Integer.toString(one.size())).toList())
        .ifPresent(rivals::add);
    if (data.kind() == DataKind.STRINGS) {
      rivals.add(composition(data));
    } else if (data.kind() == DataKind.BAGS) {
      List<Row> means = data.samples().stream().map(bag -> mean((Bag) bag)).toList();
      rivals.add(
          new Rival(Baseline.Kind.MEAN, "mean vector", scaled(means, !data.schema().sparse())));
    }
    data.columns()
        .forEach(
            (name, cells) -> {
              if (name.startsWith(Dataset.SPARE)) {
                ofCells(Baseline.Kind.COLUMN, name.substring(Dataset.SPARE.length()), cells)
                    .ifPresent(rivals::add);
              }
            });
    return rivals;
  }

  int width() {
    return 1 + rows.stream().flatMapToInt(row -> Arrays.stream(row.positions())).max().orElse(0);
  }

  /**
   * Numbers and dates count by their rank, and whatever repeats as a category. Ids and constants
   * explain nothing.
   */
  private static Optional<Rival> ofCells(Baseline.Kind kind, String name, List<String> cells) {
    Multiset<String> counts = HashMultiset.create(cells);
    double[] numbers = cells.stream().mapToDouble(Rival::number).toArray();
    double[] sorted = Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
    int distinct = counts.elementSet().size();
    boolean ordered =
        2 * sorted.length > cells.size() - counts.count("")
            && (distinct > 2 || kind == Baseline.Kind.SIZE);
    if (distinct < 2 || (!ordered && distinct == cells.size())) {
      return Optional.empty();
    }
    Map<Double, Double> ranks = new HashMap<>();
    IntStream.range(0, sorted.length)
        .forEach(
            at ->
                ranks.merge(
                    sorted[at],
                    (at + 0.5) / sorted.length,
                    (first, later) -> first + 0.5 / sorted.length));
    Map<String, Integer> categories = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < cells.size(); row++) {
      Map<Integer, Double> own = new TreeMap<>();
      double rank = ranks.getOrDefault(numbers[row], 0.5);
      for (int knot = 0; ordered && knot < rank * KNOTS; knot++) {
        own.put(knot, Math.min(1, rank * KNOTS - knot));
      }
      if (!ordered
          || !ranks.containsKey(numbers[row])
          || (kind == Baseline.Kind.COLUMN && distinct * REPEATS <= cells.size())) {
        own.put(categories.computeIfAbsent(cells.get(row), any -> KNOTS + categories.size()), 1.0);
      }
      rows.add(Row.of(own));
    }
    return Optional.of(new Rival(kind, name, rows));
  }

  private static double number(String cell) {
    return requireNonNullElse(
        Doubles.tryParse(DATE.matcher(cell).replaceFirst("$1$2$3").replace(',', '.')), Double.NaN);
  }

  private static Rival composition(Dataset data) {
    Map<Integer, Integer> letters = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (Sample sample : data.samples()) {
      Map<Integer, Double> shares = new TreeMap<>();
      double share = 1.0 / sample.size();
      ((Sequence) sample)
          .text()
          .codePoints()
          .forEach(
              letter ->
                  shares.merge(
                      letters.computeIfAbsent(letter, any -> letters.size()), share, Double::sum));
      rows.add(Row.of(shares));
    }
    return new Rival(Baseline.Kind.COMPOSITION, "composition", scaled(rows, false));
  }

  private static Row mean(Bag whole) {
    int size = Math.min(whole.size(), MOST_INSTANCES);
    Bag bag =
        whole.select(
            IntStream.range(0, size).map(k -> (int) ((long) k * whole.size() / size)).toArray());
    if (bag.isSparse()) {
      Map<Integer, Double> sums = new TreeMap<>();
      for (int i = 0; i < size; i++) {
        int[] indices = bag.indices(i);
        double[] values = bag.values(i);
        IntStream.range(0, values.length)
            .filter(k -> Double.isFinite(values[k]))
            .forEach(k -> sums.merge(indices[k], values[k] / size, Double::sum));
      }
      return Row.of(sums);
    }
    double[] means = new double[bag.dimension()];
    int[] counts = new int[means.length];
    for (int i = 0; i < size; i++) {
      double[] values = bag.instance(i);
      for (int j = 0; j < means.length; j++) {
        means[j] += Double.isNaN(values[j]) ? 0 : values[j];
        counts[j] += Double.isNaN(values[j]) ? 0 : 1;
      }
    }
    int[] known = IntStream.range(0, means.length).filter(j -> counts[j] > 0).toArray();
    return new Row(known, Arrays.stream(known).mapToDouble(j -> means[j] / counts[j]).toArray());
  }

  /**
   * Makes the variances sum to 1, in place. No label is used, so all rows may be.
   *
   * @param each whether each position has its own unit, and is missing where a row lacks it
   */
  private static List<Row> scaled(List<Row> rows, boolean each) {
    Map<Integer, StatsAccumulator> seen = new HashMap<>();
    for (Row row : rows) {
      for (int k = 0; k < row.values.length; k++) {
        seen.computeIfAbsent(row.positions[k], any -> new StatsAccumulator()).add(row.values[k]);
      }
    }
    double total = 0;
    for (StatsAccumulator one : seen.values()) {
      double share = one.count() / (double) rows.size();
      total += share * (one.populationVariance() + (1 - share) * one.mean() * one.mean());
    }
    for (Row row : rows) {
      for (int k = 0; k < row.values.length; k++) {
        StatsAccumulator own = requireNonNull(seen.get(row.positions[k]));
        double variance = each ? own.populationVariance() * seen.size() : total;
        row.values[k] =
            variance > 1e-20 * own.mean() * own.mean()
                ? (row.values[k] - (each ? own.mean() : 0)) / Math.sqrt(variance)
                : 0;
      }
    }
    return rows;
  }
}
