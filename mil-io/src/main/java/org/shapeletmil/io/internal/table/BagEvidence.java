package org.shapeletmil.io.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.io.internal.Columns;

/** Whether a column of numbers holds bag ids or the first value of each series. */
enum BagEvidence {
  BAGS,
  SERIES,
  UNCLEAR;

  /** This many rows or repeats do not fall into a pattern by chance. */
  private static final int MANY = 12;

  private static final int SEVERAL = 4;

  /**
   * Weighs a column. Ids are whole numbers that repeat, mostly in adjacent rows and under one
   * label; the first values of series look like the second ones.
   *
   * @param label the column of labels, or {@link Columns#NONE}
   * @param next the column after the one in question
   */
  static BagEvidence of(Table table, int label, int column, int next) {
    Table.Profile ids = table.profile(column);
    if (!ids.isWhole() || ids.rows() == 1 || 2 * ids.missing() > ids.distinct()) {
      return SERIES;
    }
    boolean standsOut = table.profile(next).fractions() > 0;
    if (ids.isUnique()) {
      boolean idLike = standsOut && ids.rows() >= MANY;
      return idLike || (ids.rows() >= SEVERAL && counts(table, column) && !counts(table, next))
          ? UNCLEAR
          : SERIES;
    }
    int classes = label == Columns.NONE ? 1 : table.profile(label).distinct();
    if (ids.distinct() == 1) {
      return classes > 1 ? SERIES : UNCLEAR;
    }
    boolean adjacent = ids.runs() == ids.distinct();
    int repeats = ids.rows() - ids.distinct();
    if (label != Columns.NONE && table.determines(column, label)) {
      if (ids.distinct() <= classes) {
        return standsOut && ids.rows() < MANY ? BAGS : UNCLEAR;
      }
      boolean telling = classes > 1 && repeats >= 2 * MANY && 2 * ids.distinct() <= ids.rows();
      return standsOut || telling || (adjacent && repeats >= SEVERAL) ? BAGS : UNCLEAR;
    }
    if (adjacent) {
      boolean telling =
          standsOut
              ? ids.distinct() > 2 || ids.rows() < MANY
              : ids.distinct() >= SEVERAL && repeats >= MANY;
      return telling ? BAGS : UNCLEAR;
    }
    boolean steadier = 2 * ids.runs() <= table.profile(next).runs();
    return standsOut || steadier ? UNCLEAR : SERIES;
  }

  private static boolean counts(Table table, int column) {
    List<Row> rows = table.rows();
    return IntStream.range(1, rows.size())
        .allMatch(r -> rows.get(r).value(column) == rows.get(r - 1).value(column) + 1);
  }
}
