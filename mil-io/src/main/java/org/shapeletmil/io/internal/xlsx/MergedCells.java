package org.shapeletmil.io.internal.xlsx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** Gives each cell of a merged range the value of its first, as the rows go by from the top. */
final class MergedCells {
  private final Deque<CellRangeAddress> ahead;
  private final Map<CellRangeAddress, String> open = new HashMap<>();
  private boolean inTable;

  MergedCells(List<CellRangeAddress> ranges) {
    ahead =
        new ArrayDeque<>(
            ranges.stream()
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .toList());
  }

  /** Fills a row, counted from 0. Titles above the table keep to one cell, which marks them. */
  List<String> fill(int row, List<String> cells) {
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    inTable |= filled > 1;
    for (CellRangeAddress range = ahead.peek();
        range != null && range.getFirstRow() <= row;
        range = ahead.peek()) {
      ahead.remove();
      if (inTable && range.getFirstRow() == row && range.getFirstColumn() < cells.size()) {
        open.put(range, cells.get(range.getFirstColumn()));
      }
    }
    open.keySet().removeIf(range -> range.getLastRow() < row);
    // So do remarks that span the table.
    if (open.isEmpty()
        || (filled < 2 && open.keySet().stream().allMatch(range -> range.getFirstRow() == row))) {
      return cells;
    }
    List<String> whole = new ArrayList<>(cells);
    open.forEach(
        (range, value) -> {
          whole.addAll(
              Collections.nCopies(Math.max(0, range.getLastColumn() + 1 - whole.size()), ""));
          Collections.fill(whole.subList(range.getFirstColumn(), range.getLastColumn() + 1), value);
        });
    return whole;
  }
}
