package org.shapeletmil.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.shapeletmil.api.read.LayoutChoice;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Tells the user of a layout: in a few words, with its reasons, and in warnings of what is
 * doubtful.
 */
public final class LayoutReport {
  private static final int NAMED = 3;

  /** Whole numbers from here on, one to each sample, are more like codes than counts. */
  private static final int CODE = 10_000;

  private LayoutReport() {}

  /** Returns how messages refer to some columns. */
  static String describe(Columns columns, int... some) {
    return Arrays.stream(some)
            .limit(NAMED)
            .mapToObj(columns::describe)
            .collect(Collectors.joining(" and "))
        + (some.length > NAMED ? " and " + (some.length - NAMED) + " more" : "");
  }

  /** Gives each role with its reason to whoever listens to layouts. */
  public static void explain(Shape shape, String prefix) {
    Columns columns = shape.columns;
    Consumer<LayoutChoice> listener = shape.options.onLayout();
    for (Layout.Choice choice : shape.layout.choices()) {
      Part part = choice.part();
      if (!part.words.isEmpty()) {
        String flags =
            part.flag.isEmpty() ? "" : part.flag + " " + references(columns, choice.columns());
        listener.accept(
            new LayoutChoice(
                prefix + part.words, describe(columns, choice.columns()), choice.why(), flags));
      }
    }
    if (shape.form != null) {
      if (shape.free.length > 0) {
        listener.accept(
            new LayoutChoice(
                "values",
                describe(columns, shape.free),
                shape.matchesModel() ? Layout.BY_MODEL : "all that are left",
                ""));
      }
      listener.accept(
          new LayoutChoice(
              "a row is",
              shape.form.words,
              shape.options.kind().isPresent() ? Layout.BY_FLAG : shape.form.why,
              "--kind " + shape.form.kind));
    }
  }

  private static String references(Columns columns, int... some) {
    return Arrays.stream(some).mapToObj(columns::reference).collect(Collectors.joining(","));
  }

  /** Returns a few words on each role. */
  static List<String> notes(Shape shape) {
    return Arrays.stream(Part.values())
        .filter(part -> shape.has(part) && !part.words.isEmpty() && part != Part.IGNORED)
        .map(
            part -> {
              String columns = describe(shape.columns, shape.layout.columns(part));
              return part == Part.LEFT_OUT ? columns + " left out" : part.words + " in " + columns;
            })
        .toList();
  }

  static List<String> warnings(Shape shape) {
    List<String> warnings = new ArrayList<>(shape.warnings);
    for (Layout.Choice choice : shape.layout.choices()) {
      if (choice.part() == Part.LEFT_OUT && !choice.why().equals(Layout.BY_MODEL)) {
        lostNumbers(shape, choice).ifPresent(warnings::add);
      }
    }
    if (shape.model().isEmpty()) {
      identifiers(shape).or(() -> startTime(shape)).ifPresent(warnings::add);
      GroupHint.of(shape).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** An index, an id or a label that says so by its name is no loss. */
  private static Optional<String> lostNumbers(Shape shape, Layout.Choice choice) {
    int[] lost =
        Arrays.stream(choice.columns())
            .filter(
                c ->
                    shape.table.rows().stream().anyMatch(row -> row.isNumber(c))
                        && !shape.table.hasWords(c))
            .filter(c -> Set.of(Role.VALUE, Role.TIME).contains(shape.columns.role(c)))
            .filter(
                c ->
                    !shape.facts(c).says(Clue.INDEX)
                        && !(Clue.isIdentifier(shape.columns.name(c)) && shape.facts(c).isWhole()))
            .toArray();
    boolean keepable = Evidence.gives(choice.why()) || choice.why().equals(OneSample.RISES);
    return lost.length == 0
        ? Optional.empty()
        : Optional.of(
            "%s, so %s left out; %s"
                .formatted(
                    describe(shape.columns, lost)
                        + (choice.why().startsWith("it ")
                            ? choice.why().substring(2)
                            : " "
                                + (lost.length == 1 ? "holds" : "hold")
                                + " numbers, but "
                                + choice.why()),
                    lost.length == 1 ? "it is" : "they are",
                    keepable
                        ? "--format "
                            + (shape.table.isDeclared() ? "arff" : TableFormat.NAME)
                            + ":keep-columns=true keeps it"
                        : "--ignore-columns says that this is meant"));
  }

  private static Optional<String> identifiers(Shape shape) {
    int samples = shape.form == Form.WIDE ? shape.table.rows().size() : shape.samples().size();
    int[] kept =
        Arrays.stream(shape.free)
            .filter(c -> shape.columns.areNamed() && !shape.columns.isNumbered(c))
            .filter(c -> shape.facts(c).isWhole() && shape.table.profile(c).distinct() > 2)
            .filter(
                c ->
                    Clue.isIdentifier(shape.columns.name(c))
                        || (samples >= Shape.TELLING
                            && shape.table.profile(c).distinct() == samples
                            && shape.table.profile(c).words().stream()
                                    .map(String::length)
                                    .distinct()
                                    .count()
                                == 1
                            && shape.table.rows().stream().allMatch(row -> row.value(c) >= CODE)))
            .toArray();
    return kept.length == 0 || kept.length > NAMED || shape.table.keepsColumns()
        ? Optional.empty()
        : Optional.of(
            "what looks like an identifier is learned from, in %s; --ignore-columns %s leaves it out"
                .formatted(describe(shape.columns, kept), references(shape.columns, kept)));
  }

  /**
   * Some wristbands write the time at which they started, and then their rate, above the values.
   */
  private static Optional<String> startTime(Shape shape) {
    List<Row> rows = shape.table.rows();
    return !shape.columns.areNamed()
            && shape.form != Form.WIDE
            && Arrays.stream(shape.free)
                .anyMatch(
                    c ->
                        shape.facts(c).suggestsTime()
                            && rows.size() > 2
                            && rows.stream()
                                .skip(1)
                                .noneMatch(
                                    row -> Math.abs(row.value(c)) > rows.get(0).value(c) / CODE))
        ? Optional.of(
            "the first row looks like a start time, not a value; --format table:skip=1 passes over it, and skip=2 over a rate below it too")
        : Optional.empty();
  }
}
