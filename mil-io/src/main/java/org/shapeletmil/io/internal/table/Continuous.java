package org.shapeletmil.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Tells continuous recordings, whose rows are time steps with no sample marked, from other tables.
 */
final class Continuous {
  static final String REMEDY = "--window N [--step N] to cut a continuous recording into series";

  /** Beside its channels, a recording may have an id, a subject, a time and a label. */
  private static final int OTHER_COLUMNS = 4;

  /** More columns than this, with no names or only numbered ones, are rarely channels. */
  private static final int MANY_CHANNELS = 24;

  private Continuous() {}

  /** Returns the options with the model's window, if the table's rows are steps of its channels. */
  static ReadOptions withModelsWindow(Table table, ReadOptions options) {
    ReadOptions cutting = Windows.ofModel(options);
    Columns columns = table.columns();
    boolean steps =
        cutting.window().isPresent()
            && options
                .expectedSchema()
                .filter(
                    model ->
                        (!model.names().isEmpty()
                                && model.names().stream()
                                    .allMatch(name -> columns.matches(name).length > 0))
                            || columns.width()
                                <= Math.min(
                                    model.dimension() + OTHER_COLUMNS, cutting.window().getAsInt()))
                .isPresent();
    return steps ? cutting : options;
  }

  /** Returns whether, in a table that is to be cut, each row is a whole recording. */
  static boolean areRows(Shape shape) {
    int window = shape.options.window().orElseThrow();
    boolean anonymous = !shape.columns.areNamed() || shape.hasNumberedValues();
    return !shape.has(Part.TIME)
        && shape.free.length >= window
        && !shape.matchesModel()
        && (shape.hasTimeSteps()
            || (anonymous
                && (!shape.labelsLast(window)
                    || (shape.free.length > MANY_CHANNELS && !labelsReturn(shape)))));
  }

  /** Refuses a series whose label changes. */
  static void checkOneLabel(Shape shape) {
    List<List<Row>> mixed = shape.mixedSamples();
    if (!mixed.isEmpty()) {
      List<Row> rows = mixed.get(0);
      int label = shape.layout.column(Part.LABEL);
      List<String> labels = shape.labelsOf(rows);
      Row change =
          rows.stream().filter(row -> !row.agrees(rows.get(0), label)).findFirst().orElseThrow();
      int id = shape.layout.column(Part.ID);
      String whose =
          shape.has(Part.ID) ? " of " + Errors.quote(change.text(id)) : ", which have no ids,";
      String asRows =
          shape.has(Part.TIME) && !shape.has(Part.ID) && shape.hasNumberedValues()
              ? ", or --ignore-columns "
                  + shape.columns.reference(shape.layout.column(Part.TIME))
                  + " for one series a row"
              : "";
      boolean slip =
          mixed.size() == 1
              && shape.samples().size() > 1
              && Table.split(rows, label).stream().anyMatch(same -> same.size() == 1);
      String remedy =
          slip
              ? "correct the odd one"
              : (shape.labelsLast(2) || (Targets.areWanted(shape.options) && shape.has(Part.TIME)))
                      && !shape.hasTimeSteps()
                  ? "use " + REMEDY + asRows
                  : shape.has(Part.ID) && !shape.has(Part.TIME)
                      ? "use --group-column "
                          + shape.columns.reference(id)
                          + " for one series a row"
                      : "name the column that tells the series apart with --id-column";
      throw Errors.refusal(
              "the rows"
                  + whose
                  + " have both the labels "
                  + Errors.quote(labels.get(0))
                  + " and "
                  + Errors.quote(labels.get(1)),
              remedy)
          .atLine(change.line());
    }
  }

  /** Refuses, or warns of, a few channels that are about to be read as the steps of each row. */
  static Shape checkRowsAreSeries(Shape shape) {
    Columns columns = shape.columns;
    if (!shape.has(Part.LABEL)
        || shape.free.length == 0
        || shape.free.length > MANY_CHANNELS
        || shape.hasTimeSteps()
        || shape.table.rows().size() < 2 * Shape.TELLING
        || !shape.labelsLast(Shape.TELLING)) {
      return shape;
    }
    boolean channels = columns.areNamed() && !shape.hasNumberedValues();
    boolean timed =
        IntStream.concat(
                Arrays.stream(shape.layout.unused()),
                Arrays.stream(shape.free).limit(columns.areNamed() ? MANY_CHANNELS : 1))
            .mapToObj(shape::facts)
            .anyMatch(c -> c.isClock() || (!columns.areNamed() && c.rises() && c.isEven()));
    String problem =
        "the rows may be the time steps of a continuous recording, not series of length "
            + shape.free.length;
    boolean likely = timed ? channels || labelsReturn(shape) : channels && labelsReturn(shape);
    boolean unsaid = shape.options.kind().isEmpty() && shape.model().isEmpty();
    if (likely && unsaid) {
      throw Errors.refusal(
          problem,
          "use " + REMEDY + (timed ? "" : ", or --kind series if each row is a whole series"));
    }
    boolean possible = channels || (shape.free.length < Shape.TELLING && labelsReturn(shape));
    return likely || (possible && unsaid)
        ? shape.warning(problem + "; if they are, use " + REMEDY)
        : shape;
  }

  /** A table that is merely sorted by class has one run of each label. */
  private static boolean labelsReturn(Shape shape) {
    int label = shape.layout.column(Part.LABEL);
    return shape.has(Part.LABEL)
        && shape.table.profile(label).runs() > shape.table.profile(label).distinct();
  }
}
