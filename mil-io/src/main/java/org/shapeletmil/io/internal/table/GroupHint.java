package org.shapeletmil.io.internal.table;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Notices a column that is not used, but ties samples together as a patient or subject does. */
final class GroupHint {
  /** Fewer values than this, under a name that says nothing, are a category such as the sex. */
  private static final int LEAST_SUBJECTS = 4;

  /** A table whose features a model picks by name may leave out thousands. */
  private static final int MOST_COLUMNS = 32;

  private GroupHint() {}

  /** Returns the warning for the first such column. */
  static Optional<String> of(Shape shape, Form form) {
    if (shape.has(Part.GROUP)
        || !shape.has(Part.LABEL)
        || shape.options.expectedSchema().isPresent()) {
      return Optional.empty();
    }
    int[] ids = shape.layout.ids();
    int[] unused =
        form == Form.RECORDINGS || ids.length > 1
            ? Ints.concat(shape.layout.leftOut(), Arrays.copyOf(ids, Math.min(1, ids.length)))
            : shape.layout.leftOut();
    if (unused.length == 0) {
      return Optional.empty();
    }
    List<List<Row>> samples =
        form == Form.RECORDINGS
            ? shape.tracks()
            : form == Form.WIDE || form == Form.STRINGS
                ? Lists.partition(shape.table.rows(), 1)
                : shape.samples();
    Columns columns = shape.table.columns();
    return Arrays.stream(unused)
        .limit(MOST_COLUMNS)
        .filter(column -> tiesSamples(shape, samples, column))
        .mapToObj(
            column ->
                "%s has %s values, each shared by samples as a patient's or subject's would be; cross-validation is too optimistic unless --group-column %s keeps them in one fold"
                    .formatted(
                        columns.describe(column),
                        shape.table.profile(column).distinct(),
                        columns.reference(column)))
        .findFirst();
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
        && (Clue.identifies(shape.table.columns().name(column))
            || (profile.distinct() >= LEAST_SUBJECTS
                && 4 * profile.distinct() <= 3 * samples.size()
                && (profile.runs() == profile.distinct()
                    || shape.table.determines(column, label))));
  }
}
