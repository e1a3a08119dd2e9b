package org.shapeletmil.io.internal.arff;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Numbers;

/**
 * A data row of ARFF.
 *
 * @param dense every cell, unless the row is sparse
 * @param listed the cells of a sparse row, by attribute
 * @param weight the weight in braces at its end, or 1
 */
record Cells(List<String> dense, SortedMap<Integer, String> listed, double weight) {
  static Cells parse(String line, int width) {
    Tokens tokens = new Tokens(line);
    SortedMap<Integer, String> listed = new TreeMap<>();
    List<String> dense = List.of();
    if (tokens.skip('{')) {
      while (!tokens.skip('}')) {
        String word = tokens.next(" \t,}");
        Integer index = Ints.tryParse(word);
        if (index == null
            || index < 0
            || index >= width
            || listed.put(index, tokens.next(",}")) != null) {
          throw new InputException(
              "expected a new index below " + width + ", not " + Errors.quote(word));
        }
        tokens.skip(',');
      }
      tokens.skip(',');
    } else {
      dense = tokens.cells(width);
      if (dense.size() != width) {
        throw new InputException("expected " + width + " values but found " + dense.size());
      }
    }
    double weight = 1;
    if (tokens.skip('{')) {
      weight = Numbers.PLAIN.require(tokens.next("}"));
      tokens.expect('}');
    }
    if (!tokens.atEnd()) {
      throw new InputException("text follows the end of the row");
    }
    return new Cells(dense, listed, weight);
  }

  boolean isSparse() {
    return dense.isEmpty();
  }

  String get(int column, Attribute attribute) {
    return isSparse() ? listed.getOrDefault(column, attribute.omitted()) : dense.get(column);
  }
}
