package org.shapeletmil.io.internal.table;

import com.google.common.math.PairedStatsAccumulator;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Finds the column of numbers or times to predict, where no option and no name points to it. It
 * looks like any column of values, so only its place or its name can tell.
 */
final class TargetFinder {
  static final String BY_POSITION = "it stands where targets do";

  /** A column whose correlation with its neighbour is above this continues a series. */
  private static final double CONTINUES = 0.95;

  /** One whose correlation is below this does not. */
  private static final double BREAKS = 0.8;

  private TargetFinder() {}

  static Shape find(Shape shape) {
    int[] open = shape.layout.open();
    Columns columns = shape.columns;
    boolean whole = shape.has(Part.SEQUENCE) || shape.has(Part.LIST);
    boolean named =
        columns.areNamed()
            && !Arrays.stream(open)
                .allMatch(c -> LabelFinder.STAND_IN.matcher(columns.name(c)).matches());
    if (!whole && !named) {
      return shape.with(
          Part.LABEL,
          BY_POSITION,
          shape.model().isEmpty() ? byPosition(shape, open) : forModel(shape, open));
    }
    if (named && shape.model().isPresent()) {
      return shape;
    }
    int[] candidates =
        Arrays.stream(open)
            .filter(c -> (whole || !columns.isNumbered(c)) && mayBeTargets(shape, c))
            .toArray();
    if (candidates.length == 1 && (whole || open.length > 1)) {
      return shape.with(Part.LABEL, "the one column of numbers beside the samples", candidates);
    }
    if (candidates.length == 0 && (whole || shape.has(Part.ID))) {
      return shape;
    }
    throw unclear("no column is named label or target");
  }

  private static boolean mayBeTargets(Shape shape, int column) {
    Role role = shape.columns.role(column);
    return (role == Role.VALUE || (role == Role.TIME && shape.has(Part.EVENT)))
        && !shape.table.profile(column).isText()
        && !Clue.identifies(shape.columns.name(column))
        && (!shape.has(Part.ID) || shape.table.determines(shape.layout.column(Part.ID), column));
  }

  private static int[] byPosition(Shape shape, int[] open) {
    int last = open.length - 1;
    if (last < 1 || shape.isCut() || shape.table.profile(open[0]).isText()) {
      throw unclear("the table has no header that names the targets");
    }
    double atStart = correlation(shape, open[0], open[1]);
    if (last > 2
        && atStart > CONTINUES
        && !(correlation(shape, open[last], open[last - 1])
            > Math.min(atStart, 1 - 4 * (1 - atStart)))) {
      throw unclear(
          shape.columns.describe(open[0])
              + " runs on into the next, so the targets may be in the last column");
    }
    if (last > 2
        && correlation(shape, open[last], open[last - 1])
            < BREAKS * Math.min(atStart, correlation(shape, open[last - 1], open[last - 2]))
        && atStart > BREAKS / 2) {
      throw unclear("the targets may be in the first column or in the last");
    }
    return new int[] {open[0]};
  }

  private static double correlation(Shape shape, int one, int other) {
    PairedStatsAccumulator pairs = new PairedStatsAccumulator();
    for (Row row : shape.table.rows()) {
      if (Double.isFinite(row.value(one)) && Double.isFinite(row.value(other))) {
        pairs.add(row.value(one), row.value(other));
      }
    }
    return pairs.count() > Shape.TELLING
            && pairs.xStats().populationVariance() > 0
            && pairs.yStats().populationVariance() > 0
        ? pairs.pearsonsCorrelationCoefficient()
        : 0;
  }

  /**
   * A table as wide as the model's is bound by position already. Another has one column too many,
   * or none.
   */
  private static int[] forModel(Shape shape, int[] open) {
    Schema model = shape.model().orElseThrow();
    Optional<Integer> width =
        model.kind() == DataKind.BAGS
            ? Optional.of(model.dimension() + (shape.has(Part.ID) ? 0 : 1))
            : Remembered.LENGTH
                .expected(shape.options)
                .map(Ints::tryParse)
                .map(steps -> steps * model.dimension());
    int spare = width.map(values -> open.length - values).orElse(-1);
    if (spare == 0
        || shape.isCut()
        || shape.has(Part.TIME)
        || shape.table.profile(open[0]).isText()) {
      return new int[0];
    }
    if (spare == 1) {
      return new int[] {open[0]};
    }
    throw unclear(shape.columns.describe(open[0]) + " may hold targets or values");
  }

  private static InputException unclear(String why) {
    return Errors.refusal(why, "use --label-column or --no-labels");
  }
}
