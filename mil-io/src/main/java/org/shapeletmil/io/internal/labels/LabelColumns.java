package org.shapeletmil.io.internal.labels;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.labels.LabelTable.Line;

/** Which column of a table of labels is which. The ids are where most samples are found. */
final class LabelColumns {
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(?i)(.*[ _.-])?id|.*(patient|subject|case|donor|participant|person|group).*");

  private static final Pattern ID =
      Pattern.compile(
          "(?i)(?!class|label|target|category)(.*[ _.-])?id|(patient|subject|donor|participant|person)([ _.-]?(id|name|number|no|(bar)?code))?");

  /** Fewer values than this, under a name that says nothing, are a category such as the sex. */
  private static final int LEAST_SUBJECTS = 4;

  final List<Line> rows;
  final Columns columns;

  /** {@link Columns#NONE} for a list of labels in the samples' order. */
  final int id;

  final int label;
  final int weight;
  final int group;
  private final IdIndex index;
  private final List<Integer> unused = new ArrayList<>();

  LabelColumns(
      List<Line> lines, IdIndex index, boolean ordered, List<String> ignored, ReadOptions options) {
    this.index = index;
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
    boolean header = options.header().orElseGet(() -> hasHeader(lines, width, index.samples()));
    rows = lines.subList(header ? 1 : 0, lines.size());
    columns = new Columns(header ? names(lines.get(0).cells(), rows, width) : List.of(), width);
    if (rows.isEmpty()) {
      throw new InputException("the table has a header but no rows");
    }
    IntStream.range(0, width).forEach(unused::add);
    ignored.forEach(column -> take(columns.find(column)));
    int givenLabel = take(columns.find(options.labelColumn()));
    weight =
        take(
            options
                .weightColumn()
                .map(columns::find)
                .orElseGet(() -> only(named(Columns.Role.WEIGHT))));
    group = columns.find(options.groupColumn());
    if (width == 1 && !(ordered && rows.size() == index.samples())) {
      throw Errors.refusal(
          ordered
              ? rows.size() + " labels without ids do not fit " + index.samples() + " samples"
              : "the table has no ids",
          "give it a column of ids and one of labels");
    }
    id =
        width == 1
            ? Columns.NONE
            : take(options.idColumn().map(columns::find).orElseGet(this::bestIds));
    take(group);
    label = givenLabel == Columns.NONE ? take(evidentLabels()) : givenLabel;
  }

  private boolean hasHeader(List<Line> lines, int width, int samples) {
    List<String> top = lines.get(0).cells();
    if (width == 1) {
      return lines.size() == samples + 1 || Columns.Role.of(top.get(0)) == Columns.Role.LABEL;
    }
    // A first row is data if it has an id, or a label that comes again.
    return top.stream().anyMatch(cell -> Columns.Role.of(cell) == Columns.Role.LABEL)
        || (top.stream().allMatch(cell -> index.find(cell).isEmpty())
            && lines.stream()
                .skip(1)
                .noneMatch(line -> line.cell(width - 1).equals(lines.get(0).cell(width - 1))));
  }

  /** R writes no heading above the names of rows. */
  private static List<String> names(List<String> header, List<Line> rows, int width) {
    boolean shifted =
        header.size() == width - 1 && rows.stream().allMatch(row -> row.cells().size() == width);
    return shifted ? Stream.concat(Stream.of(""), header.stream()).toList() : header;
  }

  @CanIgnoreReturnValue
  private int take(int column) {
    unused.remove(Integer.valueOf(column));
    return column;
  }

  private List<Integer> named(Columns.Role role) {
    return unused.stream().filter(column -> columns.role(column) == role).toList();
  }

  private static int only(List<Integer> columns) {
    return columns.size() == 1 ? columns.get(0) : Columns.NONE;
  }

  private int bestIds() {
    List<Integer> candidates =
        unused.stream().filter(column -> columns.role(column) != Columns.Role.LABEL).toList();
    // A data frame's nameless index has the numbers of many samples, but means none of them.
    Map<Integer, Long> found = Maps.toMap(candidates, this::samplesFound);
    return candidates.stream()
        .max(
            Comparator.comparing(
                    (Integer column) -> requireNonNull(found.get(column)) > 0 && !isIndex(column))
                .thenComparing(column -> requireNonNull(found.get(column)))
                .thenComparing(this::identifies)
                .thenComparing(column -> values(rows, column)))
        .orElseThrow(() -> Errors.refusal("no column holds ids", "name it with --id-column"));
  }

  private long samplesFound(int column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .distinct()
        .flatMap(cell -> index.find(cell).stream())
        .distinct()
        .count();
  }

  private boolean isIndex(int column) {
    return columns.areNamed() && columns.name(column).matches("|Unnamed: \\d+");
  }

  private boolean identifies(int column) {
    return IDENTITY.matcher(columns.name(column)).matches();
  }

  private int evidentLabels() {
    List<Integer> filled =
        unused.stream()
            .filter(
                column ->
                    !isIndex(column) && rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
            .toList();
    for (List<Integer> candidates :
        List.of(
            named(Columns.Role.LABEL),
            filled,
            filled.stream().filter(column -> !identifies(column)).toList())) {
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
                    + Few.of(filled.stream().map(this::reference).toList(), "column"),
        "name theirs with --label-column");
  }

  boolean isByStart() {
    return id != Columns.NONE && index.isByStart();
  }

  /** Returns the samples that a row is about. */
  List<Integer> samplesOf(int row) {
    return id == Columns.NONE ? List.of(row) : index.find(rows.get(row).cell(id));
  }

  /** Returns an unused column that ties some of these rows together as a patient would. */
  Optional<Integer> likelyGroups(List<Line> used) {
    return unused.stream()
        .filter(column -> tiesSamples(used, column))
        .max(Comparator.comparing(this::identifies).thenComparing(column -> values(used, column)));
  }

  private boolean tiesSamples(List<Line> used, int column) {
    long values = values(used, column);
    long withLabels =
        used.stream().map(row -> List.of(row.cell(column), row.cell(label))).distinct().count();
    boolean anotherLabel = withLabels == values(used, label);
    return values > 1
        && values < values(used, id)
        && !anotherLabel
        && (identifies(column) || (values >= LEAST_SUBJECTS && withLabels == values));
  }

  static long values(List<Line> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().count();
  }

  /** Returns what to write after a flag to mean a column. */
  String reference(int column) {
    return columns.name(column).matches("\\p{L}[\\p{L}\\d_.-]*")
        ? columns.name(column)
        : Integer.toString(column + 1);
  }

  String describe() {
    return id == Columns.NONE
        ? "in order"
        : columns.describe(label)
            + ", joined by "
            + columns.describe(id)
            + (isByStart() ? " as the start of the samples' ids" : "")
            + (group == Columns.NONE ? "" : ", groups in " + columns.describe(group))
            + (weight == Columns.NONE ? "" : ", weights in " + columns.describe(weight));
  }
}
