package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * What one column holds, measured against the samples. Most questions stop at the first row that
 * says no, so asking them of ordinary values costs little.
 */
record Facts(Shape shape, int column) {
  /** Neighbouring steps of a clock differ by less than this factor. */
  private static final double JITTER = 1.5;

  /** A clock may skip or restart once in this many steps. */
  private static final int STEPS_FOR_A_SKIP = 10;

  /** Seconds since 1970, or a finer unit, are at least this. */
  private static final double EPOCH = 1e9;

  /** A name and this many steps make a pattern. */
  private static final int FEW = 4;

  String name() {
    return shape.columns.name(column);
  }

  boolean isNamed() {
    return shape.columns.areNamed();
  }

  boolean says(Clue clue) {
    return clue.isIn(name())
        || (clue == Clue.INDEX && isNamed() && name().matches("|#|X|\\.\\.\\.\\d|level_0"));
  }

  /** Returns whether the name, or else the size of the numbers, suggests times. */
  boolean suggestsTime() {
    return says(Clue.TIME)
        || (rows().get(0).isNumber(column) && rows().get(0).value(column) >= EPOCH);
  }

  boolean isWhole() {
    return rows().stream().allMatch(row -> row.isNumber(column) && row.value(column) % 1 == 0);
  }

  boolean isText() {
    return shape.table.hasWords(column);
  }

  boolean isDates() {
    return shape.table.hasDates(column);
  }

  boolean isUnique() {
    return shape.table.profile(column).isUnique();
  }

  /** Returns whether the cells are words of one stem with a number, such as t1 and t2. */
  boolean hasNumberedWords() {
    return isText() && Clock.areNumbered(shape.table.profile(column).words());
  }

  /** Returns whether the column counts the rows of the file, in any order or with some deleted. */
  boolean numbersRows() {
    if (rows().size() < Shape.TELLING || !isWhole()) {
      return false;
    }
    DoubleSummaryStatistics values =
        rows().stream().mapToDouble(row -> row.value(column)).summaryStatistics();
    double range = values.getMax() - values.getMin() + 1;
    return (range == rows().size() && isUnique())
        || (range <= 2.0 * rows().size() && Shape.climb(rows(), column));
  }

  /** Returns whether the column rises at every step of every track. */
  boolean rises() {
    return steps() >= Shape.TELLING && mostSteps(rise -> rise > 0);
  }

  /** Returns whether the column rises all the way down the file, even if that has few rows. */
  boolean climbs() {
    return rows().size() >= FEW && Shape.climb(rows(), column);
  }

  /** Returns whether the column moves within the tracks, and only ever one way. */
  boolean isMonotone() {
    return steps() >= FEW
        && (mostSteps(rise -> rise >= 0) || mostSteps(rise -> rise <= 0))
        && varies();
  }

  /** Returns whether the name and the cells agree that the column holds times. */
  boolean isClock() {
    return isDates() ? varies() : suggestsTime() && (isMonotone() || isEven());
  }

  /**
   * Returns whether the name is that of times, and the samples share values that none has twice.
   */
  boolean isNamedClock() {
    return shape.columns.role(column) == Columns.Role.TIME
        && (isClock() || (2 * distinct() <= rows().size() && varies() && isOnceInEach()));
  }

  boolean counts() {
    return steps() >= Shape.TELLING && mostSteps(rise -> rise == 1);
  }

  /** Returns whether there are several tracks, and all start from one value. */
  boolean restarts() {
    return shape.tracks().size() > 1
        && shape.tracks().stream().allMatch(track -> track.get(0).agrees(rows().get(0), column));
  }

  /** Returns whether each track's values, once sorted, are evenly spaced. */
  boolean isEven() {
    int pairs = shape.tracks().stream().mapToInt(track -> Math.max(0, track.size() - 2)).sum();
    int uneven = 0;
    for (List<Row> track : shape.tracks()) {
      double[] values = track.stream().mapToDouble(row -> row.value(column)).toArray();
      // A recording's clock may restart, and sorting would interleave its stretches.
      if (!shape.isCut()) {
        Arrays.sort(values);
      }
      for (int i = 2; i < values.length; i++) {
        double ratio = (values[i] - values[i - 1]) / (values[i - 1] - values[i - 2]);
        uneven += ratio < JITTER && ratio > 1 / JITTER ? 0 : 1;
      }
      if ((long) uneven * STEPS_FOR_A_SKIP > pairs) {
        return false;
      }
    }
    return pairs >= 2 * FEW;
  }

  /** Returns whether the column changes within any sample. */
  boolean varies() {
    return shape.samples().stream()
        .anyMatch(rows -> rows.stream().anyMatch(row -> !row.agrees(rows.get(0), column)));
  }

  /** Returns whether the column is constant within each of many rows' samples, but not overall. */
  boolean describesSamples() {
    return rows().size() - shape.samples().size() >= Shape.TELLING && !varies() && distinct() > 1;
  }

  /** Returns whether every sample has the same few values here, each equally often. */
  boolean crosses() {
    if (!isLabelLike()) {
      return false;
    }
    int values = Table.split(shape.samples().get(0), column).size();
    return values > 1
        && shape.samples().stream()
            .allMatch(
                rows -> {
                  List<List<Row>> parts = Table.split(rows, column);
                  return parts.size() == values
                      && parts.stream().allMatch(part -> part.size() * values == rows.size());
                })
        && distinct() == values;
  }

  /** Returns whether no value comes twice within a sample. */
  boolean isOnceInEach() {
    return shape.samples().stream()
        .allMatch(rows -> Table.split(rows, column).size() == rows.size());
  }

  /** Returns whether times repeat within ids, but never under one value of this column. */
  boolean partsRepeatedTimes() {
    int time = shape.repeatedTime();
    return time != Columns.NONE
        && time != column
        && isLabelLike()
        && shape.tracks().stream()
            .allMatch(
                rows ->
                    2 * Table.split(rows, column).size() <= rows.size()
                        && Table.split(rows, column, time).size() == rows.size());
  }

  /** Returns whether every sample, under one label, has the same plain words beside one value. */
  boolean mayNameMeltedChannels() {
    return isText()
        && !hasNumberedWords()
        && isBesideOneValue()
        && crosses()
        && shape.mixedSamples().isEmpty();
  }

  /** Returns whether whole numbers count the steps of each track, or rise evenly down the file. */
  boolean isCounter() {
    return steps() >= Shape.TELLING
        && isWhole()
        && (counts()
            || (rise(rows(), 1) > 0
                && IntStream.range(2, rows().size())
                    .allMatch(r -> rise(rows(), r) == rise(rows(), 1))));
  }

  /** Returns whether the column holds words and no number, and never changes within a track. */
  boolean isCaption() {
    return steps() > 0
        && rows().stream().noneMatch(row -> Double.isFinite(row.number(column)))
        && isText()
        && shape.tracks().stream()
            .allMatch(rows -> rows.stream().allMatch(row -> row.agrees(rows.get(0), column)));
  }

  /** Returns whether the values divide the ids into smaller samples of several rows. */
  boolean nests() {
    return isLabelLike()
        && distinct() > shape.samples().size()
        && 2 * distinct() <= rows().size()
        && shape.samples().stream().mapToInt(rows -> Table.split(rows, column).size()).sum()
            == distinct();
  }

  /** Returns whether the column changes within a sample, but only after many rows. */
  boolean changesRarely() {
    return isLabelLike()
        && varies()
        && (long) shape.table.profile(column).runs() * Shape.TELLING <= rows().size();
  }

  /** Returns whether one column of values is left beside this one and, at most, one of times. */
  boolean isBesideOneValue() {
    return shape.free.length == 2
        || (shape.free.length == 3
            && !shape.has(Part.TIME)
            && others().anyMatch(other -> other.suggestsTime() || other.crosses()));
  }

  /** Returns whether another column crosses the samples with many more values, as times would. */
  boolean isBesideLongerAxis() {
    return shape.free.length == 3
        && others().noneMatch(Facts::isClock)
        && others().anyMatch(other -> other.crosses() && other.distinct() > 2 * distinct());
  }

  private Stream<Facts> others() {
    return Arrays.stream(shape.free).filter(c -> c != column).mapToObj(shape::facts);
  }

  private boolean isLabelLike() {
    return isWhole() || (rows().get(0).isText(column) && isText());
  }

  private int distinct() {
    return shape.table.profile(column).distinct();
  }

  private List<Row> rows() {
    return shape.table.rows();
  }

  private int steps() {
    return rows().size() - shape.tracks().size();
  }

  private double rise(List<Row> track, int step) {
    return track.get(step).value(column) - track.get(step - 1).value(column);
  }

  /** Tests every step, but for the restarts that a continuous recording may have. */
  private boolean mostSteps(DoublePredicate test) {
    int spare = shape.isCut() ? steps() / (2 * STEPS_FOR_A_SKIP) : 0;
    for (List<Row> track : shape.tracks()) {
      for (int step = 1; step < track.size(); step++) {
        if (!test.test(rise(track, step)) && spare-- == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
