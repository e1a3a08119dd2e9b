package org.shapeletmil.io.internal.table;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shapeletmil.api.read.LayoutChoice;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;

/**
 * What the first lines of delimited text settle for all of it.
 *
 * @param skipped the lines that were passed over on request
 * @param spelled the columns that may hold labels, ids, times or strings, and so keep their text
 */
record Head(Dialect dialect, int skipped, Preamble preamble, BitSet spelled) {
  /** Ids and labels stand within this many columns of the left edge, unless they are named. */
  private static final int LEADING_COLUMNS = 3;

  static Head of(
      Dialect dialect, int skipped, Preamble preamble, List<String> header, ReadOptions options) {
    Row first = preamble.firstRow();
    Columns columns = new Columns(header, Math.max(first.size(), header.size()));
    BitSet spelled = new BitSet();
    spelled.set(0, first.textColumns()[0] + LEADING_COLUMNS + options.ignoredColumns().size());
    spelled.set(columns.width() - 1);
    for (int column = 0; column < columns.width(); column++) {
      // A double holds neither the zeros of 007 nor the digits of a long id.
      boolean code =
          first.value(column) % 1 == 0
              && (Math.abs(first.value(column)) >= 1e15
                  || (!columns.isNumbered(column) && Clue.identifies(columns.name(column))));
      if (first.isText(column) || code || columns.role(column) != Columns.Role.VALUE) {
        spelled.set(column);
      }
    }
    for (String reference : Binding.references(options)) {
      Arrays.stream(columns.matches(reference)).forEach(spelled::set);
      Optional.ofNullable(Ints.tryParse(reference))
          .filter(at -> at > 0 && at <= columns.width())
          .ifPresent(at -> spelled.set(at - 1));
    }
    return new Head(dialect, skipped, preamble, spelled);
  }

  /** Returns a few words on what was found. */
  List<String> notes() {
    int titles = preamble.titles();
    return Stream.of(
            dialect.separatorName()
                + "-separated"
                + (dialect.numbers().decimal() == ',' ? " with decimal commas" : ""),
            skipped == 0 ? "" : skipped + (skipped == 1 ? " line" : " lines") + " skipped",
            titles == 0 ? "" : titles + (titles == 1 ? " title row" : " title rows") + " skipped",
            preamble.header().isEmpty() ? "no header" : "header")
        .filter(note -> !note.isEmpty())
        .toList();
  }

  /** Returns what was found, with the reasons. */
  List<LayoutChoice> choices(TableReader asked) {
    String option = "--format table:";
    boolean header = !preamble.header().isEmpty();
    List<LayoutChoice> choices = new ArrayList<>();
    choices.add(
        new LayoutChoice(
            "separator",
            dialect.separatorName(),
            asked.separator() == null ? "most lines have it" : "given",
            option + "separator=" + dialect.separatorName()));
    choices.add(
        new LayoutChoice(
            "decimal mark",
            dialect.decimalName(),
            asked.decimal() == null ? "the first numbers fit it" : "given",
            option + "decimal=" + dialect.decimalName()));
    if (skipped + preamble.titles() > 0) {
      long lines = preamble.firstRow().line() - (header ? 2 : 1);
      choices.add(
          new LayoutChoice(
              "skipped lines",
              Long.toString(lines),
              preamble.titles() > 0
                  ? "they are titles"
                  : asked.skip() > 0 ? "given" : Layout.BY_MODEL,
              option + "skip=" + lines));
    }
    choices.add(
        new LayoutChoice(
            "header", header ? "yes" : "no", preamble.why(), header ? "--header" : "--no-header"));
    return choices;
  }
}
