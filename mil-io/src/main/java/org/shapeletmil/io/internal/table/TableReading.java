package org.shapeletmil.io.internal.table;

import java.util.List;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.Windows;

/**
 * Turns a table into a data set: settles its layout, builds the samples, and says what it did.
 *
 * @param declared gives the roles that the format itself settles
 */
record TableReading(Table table, DataSource source, UnaryOperator<Shape> declared) {
  Dataset read(ReadOptions given) {
    Shape shape = sniff(Continuous.withModelsWindow(table, given));
    if (given.window().isEmpty() && shape.isCut() && !isLongerThanWindow(shape)) {
      shape = sniff(given);
    }
    ReadOptions options = shape.options;
    LayoutReport.notes(shape).forEach(source::note);
    LayoutReport.explain(shape, "");
    List<String> warnings = LayoutReport.warnings(shape);
    Dataset data = new TableSamples(shape, source).build();
    data = shape.form == Form.RECORDINGS ? data : Windows.cut(data, source, options);
    data =
        shape.form == Form.STRINGS
            ? LetterCase.settle(
                data, table.style().keep().letterCase(), false, source::note, options)
            : data;
    warnings.forEach(warning -> Errors.warn(given, source.name(), warning));
    return Binding.record(shape, data);
  }

  private Shape sniff(ReadOptions options) {
    return Sniffer.sniff(declared.apply(Sniffer.start(table, options)));
  }

  /** Series that are already cut to a model's window keep their ids. */
  private boolean isLongerThanWindow(Shape shape) {
    return (shape.form == Form.RECORDINGS || table.purpose() == Purpose.ONE_SAMPLE)
        && shape.samples().stream()
            .anyMatch(rows -> rows.size() > shape.options.window().orElseThrow());
  }
}
