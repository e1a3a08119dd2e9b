package org.shapeletmil.io.internal.labels;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.table.Layout;
import org.shapeletmil.io.internal.table.Layout.Part;
import org.shapeletmil.io.internal.table.Row;
import org.shapeletmil.io.internal.table.Shape;

/** The sniffer's phase for a table of labels. The ids are where most samples are found. */
final class LabelColumns {
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(?i)(.*[ _.-])?id|.*(patient|subject|case|donor|participant|person|group).*");

  private static final Pattern ID =
      Pattern.compile(
          "(?i)(?!class|label|target|category)(.*[ _.-])?id|(patient|subject|donor|participant|person)([ _.-]?(id|name|number|no|(bar)?code))?");

  private LabelColumns() {}

  /** Gives the labels their column, and the ids theirs unless the table is a mere list. */
  static Shape find(Shape start, IdIndex index) {
    Shape shape = start.withNamed(Part.WEIGHT, Role.WEIGHT);
    if (shape.columns.width() > 1 && !shape.layout.has(Part.ID)) {
      shape = shape.with(Part.ID, "most samples are found by it", bestIds(shape, index));
    }
    int[] named = shape.layout.named(Role.LABEL);
    return shape.layout.has(Part.LABEL)
        ? shape
        : named.length == 1
            ? shape.with(Part.LABEL, Layout.BY_NAME, named)
            : shape.with(Part.LABEL, "the one column left", evidentLabels(shape));
  }

  private static int bestIds(Shape shape, IdIndex index) {
    List<Integer> candidates =
        IntStream.range(0, shape.columns.width())
            .filter(c -> shape.layout.mayHave(Part.ID, c) && shape.columns.role(c) != Role.LABEL)
            .boxed()
            .toList();
    Map<Integer, Long> found =
        Maps.toMap(
            candidates,
            c ->
                shape.table.profile(c).words().stream()
                    .flatMap(cell -> index.find(cell).stream())
                    .distinct()
                    .count());
    long most =
        found.values().stream()
            .max(Long::compare)
            .orElseThrow(() -> Errors.refusal("no column holds ids", "name it with --id-column"));
    // An index or a serial number has the numbers of many samples, but may mean none of them.
    Comparator<Integer> evidence =
        Comparator.comparing((Integer c) -> requireNonNull(found.get(c)) > 0 && !isIndex(shape, c))
            .thenComparing(c -> most > 0 && shape.table.hasWords(c))
            .thenComparing(c -> requireNonNull(found.get(c)));
    List<Integer> ranked =
        candidates.stream()
            .filter(c -> 2 * requireNonNull(found.get(c)) >= most)
            .sorted(
                evidence
                    .thenComparing(c -> identifies(shape, c))
                    .thenComparing(c -> shape.table.profile(c).distinct())
                    .reversed())
            .toList();
    int best = ranked.get(0);
    List<Row> rows = shape.table.rows();
    boolean serial =
        IntStream.range(0, rows.size())
            .allMatch(r -> rows.get(r).text(best).equals(Integer.toString(r + 1)));
    for (int rival : ranked) {
      boolean doubt =
          evidence.compare(rival, best) == 0
              || (serial
                  && !isIndex(shape, rival)
                  && shape.table.profile(rival).distinct() == rows.size());
      if (most > 2
          && doubt
          && rows.stream()
              .anyMatch(row -> !index.find(row.text(rival)).equals(index.find(row.text(best))))) {
        throw Errors.refusal(
            "both %s and %s have the samples' ids, in different rows"
                .formatted(shape.columns.describe(best), shape.columns.describe(rival)),
            "choose with --id-column");
      }
    }
    return best;
  }

  private static boolean isIndex(Shape shape, int column) {
    return shape.columns.areNamed() && shape.columns.name(column).matches("|Unnamed: \\d+");
  }

  private static boolean identifies(Shape shape, int column) {
    return IDENTITY.matcher(shape.columns.name(column)).matches();
  }

  private static int evidentLabels(Shape shape) {
    Columns columns = shape.columns;
    List<Integer> filled =
        Arrays.stream(shape.layout.open())
            .filter(c -> !isIndex(shape, c) && !shape.table.isEmpty(c))
            .boxed()
            .toList();
    for (List<Integer> candidates :
        List.of(filled, filled.stream().filter(c -> !identifies(shape, c)).toList())) {
      if (candidates.size() == 1 && !ID.matcher(columns.name(candidates.get(0))).matches()) {
        return candidates.get(0);
      }
    }
    throw Errors.refusal(
        filled.isEmpty()
            ? "no column is left for the labels"
            : filled.size() == 1
                ? "only "
                    + columns.describe(filled.get(0))
                    + " is left for the labels, and it is named as ids are"
                : "the labels may be in any of "
                    + Few.of(filled.stream().map(columns::reference).toList(), "column"),
        "name theirs with --label-column");
  }
}
