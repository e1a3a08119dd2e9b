package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.table.Layout.Part;

/** Settles a file of a folder whose rows are just instances or time steps. */
final class OneSample {
  /** With this many nameless columns, a matrix holds embeddings and not a recording. */
  private static final int LEAST_FEATURES = 16;

  private static final Pattern AXIS = Pattern.compile("(?i)(coords?_?)?[xy]");

  /** The reason for leaving out what may be a clock, but is neither named nor spaced like one. */
  static final String RISES = "it comes first and rises, as times would";

  private OneSample() {}

  static Shape find(Shape start) {
    if (start.table.purpose() != Purpose.ONE_SAMPLE) {
      return start;
    }
    Shape shape = start.with(Part.LEFT_OUT, Layout.BY_NAME, start.layout.named(Role.INSTANCE_ID));
    if (Stream.of(Part.ID, Part.CHANNEL).anyMatch(shape::has) || shape.free.length == 0) {
      return shape;
    }
    if (Arrays.stream(shape.free)
            .filter(start.table.rows().get(0)::isText)
            .anyMatch(
                c ->
                    start.table.hasWords(c)
                        && !start.table.hasDates(c)
                        && start.table.profile(c).isMostlyUnique())
        && shape.table.rows().size() > 1
        && !shape.wants(DataKind.SERIES)
        && !shape.wants(DataKind.BAGS)
        && !shape.has(Part.TIME)
        && shape.layout.named(Role.TIME).length == 0) {
      throw Errors.refusal(
          "the file holds many strings, and bags of strings are not supported",
          "put one string in each file, or all in one table with --group-column for their donors"
              + (shape.wants(DataKind.STRINGS)
                  ? ""
                  : "; if they only name the rows, use --ignore-columns"));
    }
    if (shape.wants(DataKind.BAGS) && !shape.has(Part.TIME)) {
      return asBag(
          shape.with(
              Part.LEFT_OUT,
              "the instances of a bag have no order",
              shape.layout.named(Role.TIME)));
    }
    shape = withTimes(shape);
    if (shape.has(Part.TIME)
        || shape.layout.named(Role.TIME).length > 0
        || (shape.isCut() && !shape.mixedSamples().isEmpty())) {
      return shape;
    }
    boolean oneRow = shape.table.rows().size() == 1;
    if (shape.wants(DataKind.SERIES)
        || shape.layout.choices().stream().anyMatch(choice -> choice.why().equals(RISES))
        || shape.free.length == 1
        || (oneRow && !shape.columns.areNamed())) {
      Continuous.checkOneLabel(shape);
      return shape.as(oneRow ? Form.WIDE : Form.LONG);
    }
    Shape bag = asBag(shape);
    if (shape.columns.areCounted()
        || (bag.free.length >= LEAST_FEATURES
            && (!shape.columns.areNamed()
                || Arrays.stream(bag.free).allMatch(shape.columns::isNumbered)))) {
      return bag;
    }
    throw Errors.refusal(
        "the rows may be the instances of a bag, or the steps of a series",
        "use --kind bags or --kind series");
  }

  private static Shape withTimes(Shape shape) {
    boolean open =
        shape.free.length > 1
            && !shape.has(Part.TIME)
            && shape.layout.named(Role.TIME).length == 0
            && (shape.wants(DataKind.SERIES)
                || (!shape.columns.areCounted() && shape.free.length < LEAST_FEATURES));
    int[] times =
        Arrays.stream(shape.layout.open())
            .filter(c -> open && !shape.columns.isNumbered(c))
            .filter(
                c ->
                    (c == shape.free[0] && !shape.layout.isGiven(Part.LEFT_OUT))
                        || Clue.TIME.isIn(shape.columns.name(c)))
            .filter(c -> shape.table.hasDates(c) || shape.facts(c).climbs())
            .limit(1)
            .toArray();
    boolean plain =
        Arrays.stream(times).mapToObj(shape::facts).allMatch(c -> c.isDates() || c.suggestsTime());
    return !plain && shape.table.keepsColumns()
        ? shape
        : plain || (!shape.columns.areNamed() && shape.facts(times[0]).isEven())
            ? shape.with(Part.TIME, "it holds dates, or rises", times)
            : shape.with(Part.LEFT_OUT, RISES, times);
  }

  private static Shape asBag(Shape shape) {
    int[] axes =
        Arrays.stream(shape.free)
            .filter(c -> AXIS.matcher(shape.columns.name(c)).matches())
            .toArray();
    Shape placed = shape.with(Part.COORDINATE, "x and y beside numbered features", axes);
    boolean fits =
        axes.length == 2
            && placed.free.length > 1
            && Arrays.stream(placed.free).allMatch(shape.columns::isNumbered);
    return (fits ? placed : shape).as(Form.BAGS);
  }
}
