package org.shapeletmil.io.internal.table;

import java.util.List;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Finds the layout of any table. {@link TableReader} has settled its dialect and its preamble; the
 * phases here give the columns their roles, until one of them settles what the rows are.
 */
public final class Sniffer {
  private static final List<UnaryOperator<Shape>> PHASES =
      List.of(
          NameFinder::find,
          CellFinder::lists,
          StepFinder::find,
          OneSample::find,
          CellFinder::strings,
          Evidence::bookkeeping,
          LabelFinder::find,
          KindFinder::find);

  private Sniffer() {}

  /** Returns a table with the roles that the user gave, now or when the model was trained. */
  public static Shape start(Table table, ReadOptions options) {
    return Binding.ofModel(Binding.ofFlags(new Shape(table, options)));
  }

  /** Returns data with a record of the columns that gave it its labels and its bags. */
  public static Dataset recordLabels(Shape labels, Dataset data) {
    Shape kept =
        labels
            .without(Part.ID)
            .without(Part.GROUP)
            .without(Part.WEIGHT)
            .without(Part.FOLD)
            .without(Part.IGNORED);
    return labels.columns.areNamed() ? Binding.record(kept, data) : data;
  }

  /** Completes a layout. */
  static Shape sniff(Shape start) {
    Shape shape = start;
    try {
      for (UnaryOperator<Shape> phase : PHASES) {
        shape = shape.form == null ? phase.apply(shape) : shape;
      }
    } catch (InputException e) {
      // A damaged row upsets the evidence, and is then the fault to name.
      if (shape.columns.areNamed()) {
        shape.table.rows().forEach(Values.of(shape)::checkWidth);
      }
      throw e;
    }
    return shape.matchesModel() && !shape.table.isDeclared()
        ? shape.with(Part.LEFT_OUT, "the model does not know it", shape.layout.open())
        : shape;
  }
}
