package org.shapeletmil.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.LetterCase;
import org.shapeletmil.io.internal.Windows;

/** Turns a table into a data set: settles its layout, builds the samples, and says what it did. */
final class TableReading {
  private final Table table;
  private final Keep keep;
  private final DataSource source;
  private final Consumer<Layout> declared;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Prepares to read.
   *
   * @param declared gives the roles that the format itself settles
   */
  TableReading(Table table, Keep keep, DataSource source, Consumer<Layout> declared) {
    this.table = table;
    this.keep = keep;
    this.source = source;
    this.declared = declared;
  }

  Dataset read(ReadOptions given) {
    ReadOptions options = Continuous.withModelsWindow(table, given);
    LayoutFinder finder = finder(options);
    Form form = formOf(finder);
    if (given.window().isEmpty()
        && options.window().isPresent()
        && !isLongerThanWindow(finder.values().layout(), form, options)) {
      options = given;
      finder = finder(given);
      form = formOf(finder);
    }
    Values values = finder.values();
    values.layout().report(source, values.lists());
    GroupHint.of(new Shape(table, values.layout(), options), form).ifPresent(warnings::add);
    Dataset data = new TableSamples(values, source, options).build(form);
    data = form == Form.RECORDINGS ? data : Windows.cut(data, source, options);
    data =
        form == Form.STRINGS
            ? LetterCase.settle(data, keep.letterCase(), false, source, options)
            : data;
    warnings.forEach(
        warning -> given.onWarning().accept(Errors.oneLine(source.name() + ": " + warning)));
    return values.layout().remember(data);
  }

  /** A damaged row upsets the evidence, and is then the fault to name. */
  private Form formOf(LayoutFinder finder) {
    try {
      return finder.find();
    } catch (InputException e) {
      if (table.columns().areNamed()) {
        table.rows().forEach(finder.values()::checkWidth);
      }
      throw e;
    }
  }

  private LayoutFinder finder(ReadOptions options) {
    warnings.clear();
    Layout layout = new Layout(table.columns(), options);
    declared.accept(layout);
    return new LayoutFinder(table, layout, options, keep, warnings::add);
  }

  /** Series that are already cut to a model's window keep their ids. */
  private boolean isLongerThanWindow(Layout layout, Form form, ReadOptions options) {
    return form == Form.RECORDINGS
        && new Shape(table, layout, options)
            .samples().stream().anyMatch(rows -> rows.size() > options.window().orElseThrow());
  }
}
