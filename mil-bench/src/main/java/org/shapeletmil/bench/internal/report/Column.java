package org.shapeletmil.bench.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One method's figures for one measurement.
 *
 * @param name the configuration or the published method
 * @param ours whether this run measured it
 * @param cells by data set
 * @param isError whether less is better
 */
record Column(String name, boolean ours, List<Cell> cells, boolean isError) {
  static final String FALLBACK = "†";
  static final String TIME_LIMIT = "‡";
  static final String FAILED = "§";

  /**
   * One set's figure.
   *
   * @param value the mean over folds and seeds; NaN where there is none
   * @param deviation the standard deviation over folds and seeds
   * @param seedDeviation that of the seeds' means; NaN with one seed
   * @param failed whether a task failed
   * @param solverFallbacks the programs that another back end solved
   * @param timeLimited the runs that a time limit cut
   */
  record Cell(
      double value,
      double deviation,
      double seedDeviation,
      boolean failed,
      long solverFallbacks,
      long timeLimited) {
    static Cell of(double value) {
      return new Cell(value, 0, Double.NaN, false, 0, 0);
    }

    String marks() {
      return (solverFallbacks > 0 ? FALLBACK : "")
          + (timeLimited > 0 ? TIME_LIMIT : "")
          + (failed ? FAILED : "");
    }
  }

  Column(String name, boolean ours, List<Cell> cells) {
    this(name, ours, cells, false);
  }

  /** Returns a column of bare figures. */
  static Column of(String name, boolean ours, double... values) {
    return new Column(name, ours, Arrays.stream(values).mapToObj(Cell::of).toList());
  }

  /** Returns the sets for which all the columns have a figure. */
  static int[] commonSets(List<Column> columns) {
    return IntStream.range(0, columns.get(0).cells.size())
        .filter(set -> columns.stream().allMatch(column -> column.has(set)))
        .toArray();
  }

  /** Returns a line for each mark that the columns bear. */
  static List<String> footnotes(List<Column> columns) {
    String marks =
        columns.stream().map(column -> column.total().marks()).collect(Collectors.joining());
    return Stream.of(
            FALLBACK
                + " The chosen solver failed on some programs, and another back end solved them.",
            TIME_LIMIT + " A time limit cut some runs short.",
            FAILED + " It failed on some sets: it ranks last there, and tests leave those out.")
        .filter(line -> marks.contains(line.substring(0, 1)))
        .toList();
  }

  double value(int set) {
    return cells.get(set).value();
  }

  /**
   * Returns how good a figure is, in thousandths: the precision of the paper's tables, so that
   * 148/150 ties with 0.987. Errors have units, so theirs are thousandths of their size.
   */
  double merit(double value) {
    return Math.rint(1000 * (isError ? -Math.log(Math.max(value, Double.MIN_NORMAL)) : value));
  }

  boolean has(int set) {
    return !Double.isNaN(value(set));
  }

  /** Returns the mean over all sets, which is NaN if one has no figure, and the summed counts. */
  Cell total() {
    return new Cell(
        cells.stream().mapToDouble(Cell::value).average().orElse(Double.NaN),
        0,
        Double.NaN,
        cells.stream().anyMatch(Cell::failed),
        cells.stream().mapToLong(Cell::solverFallbacks).sum(),
        cells.stream().mapToLong(Cell::timeLimited).sum());
  }

  /** Returns the name with the marks of its cells. */
  String label() {
    return name + total().marks();
  }

  /** Returns the column of some sets. */
  Column on(int[] sets) {
    return new Column(name, ours, Arrays.stream(sets).mapToObj(cells::get).toList(), isError);
  }

  /** Returns the mean over the sets that have a figure. */
  double mean() {
    return on(commonSets(List.of(this))).total().value();
  }
}
