package org.shapeletmil.io.internal.table;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Notices a column that is not used, but ties samples together as a patient or subject does. */
public final class GroupHint {
  /** Fewer values than this, under a name that says nothing, are a category such as the sex. */
  private static final int LEAST_SUBJECTS = 4;

  /** A table whose features a model picks by name may leave out thousands. */
  private static final int MOST_COLUMNS = 32;

  /** Fewer groups than the usual folds are sites, which are left out one at a time instead. */
  private static final int FOLDS = 5;

  private GroupHint() {}

  /** Returns the warning for a table of samples. */
  static Optional<String> of(Shape shape) {
    int[] ids = shape.layout.columns(Part.ID);
    int[] unused =
        shape.form == Form.RECORDINGS || ids.length > 1
            ? Ints.concat(shape.layout.unused(), Arrays.copyOf(ids, Math.min(1, ids.length)))
            : shape.layout.unused();
    return unused.length == 0 || shape.has(Part.GROUP)
        ? Optional.empty()
        : of(
            shape,
            unused,
            shape.form == Form.RECORDINGS && !Targets.areWanted(shape.options)
                ? shape.tracks()
                : shape.form == Form.WIDE || shape.form == Form.STRINGS
                    ? Lists.partition(shape.table.rows(), 1)
                    : shape.samples());
  }

  /** Returns the warning for a table of labels, whose open columns are all unused. */
  public static Optional<String> ofLabels(Shape shape) {
    return of(
        shape,
        shape.layout.open(),
        Table.split(
            shape.table.rows(),
            shape.layout.column(
                shape.has(Part.GROUP) ? Part.GROUP : shape.has(Part.BAG) ? Part.BAG : Part.ID)));
  }

  /**
   * Of several such columns, one that is named as ids are is the most likely. Where that is nested
   * in another, only the coarser keeps its samples apart.
   */
  private static Optional<String> of(Shape shape, int[] unused, List<List<Row>> samples) {
    Columns columns = shape.columns;
    Predicate<Integer> identifies = column -> Clue.identifies(columns.name(column));
    ToIntFunction<Integer> values = column -> shape.table.profile(column).distinct();
    Predicate<Integer> groupsWell = identifies.and(column -> values.applyAsInt(column) >= FOLDS);
    List<Integer> tying =
        Arrays.stream(unused)
            .limit(shape.has(Part.LABEL) ? MOST_COLUMNS : 0)
            .filter(column -> tiesSamples(shape, samples, column))
            .boxed()
            .filter(groupsWell.or(any -> !shape.has(Part.GROUP)))
            .toList();
    return tying.stream()
        .max(Comparator.comparing(identifies::test))
        .map(
            first ->
                tying.stream()
                    .filter(groupsWell.and(other -> shape.table.determines(first, other)))
                    .min(Comparator.comparingInt(values))
                    .orElse(first))
        .map(
            column ->
                "%s has %s values, each shared by samples as a patient's or subject's would be; cross-validation is too optimistic unless --group-column %s keeps them in one fold"
                    .formatted(
                        columns.describe(column),
                        shape.table.profile(column).distinct(),
                        columns.reference(column)));
  }

  private static boolean tiesSamples(Shape shape, List<List<Row>> samples, int column) {
    Table.Profile profile = shape.table.profile(column);
    int label = shape.layout.column(Part.LABEL);
    if (profile.distinct() < 2
        || profile.distinct() >= samples.size()
        || !(profile.isText() || profile.isWhole())
        || !samples.stream()
            .allMatch(rows -> rows.stream().allMatch(row -> row.agrees(rows.get(0), column)))) {
      return false;
    }
    boolean anotherLabel =
        profile.distinct() <= shape.table.profile(label).distinct()
            && shape.table.determines(label, column);
    return !anotherLabel
        && (Clue.identifies(shape.columns.name(column))
            || (profile.distinct() >= LEAST_SUBJECTS
                && 4 * profile.distinct() <= 3 * samples.size()
                && (profile.runs() == profile.distinct()
                    || shape.table.determines(column, label))));
  }
}
