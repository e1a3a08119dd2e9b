package org.shapeletmil.api.data;

import org.shapeletmil.api.InputException;

/**
 * A string to classify. Its letters are Unicode code points, and offsets count those.
 *
 * @param text the letters; not empty
 */
public record Sequence(String text) implements Sample {
  /** Refuses an empty string. */
  public Sequence {
    if (text.isEmpty()) {
      throw new InputException("the string is empty");
    }
  }

  @Override
  public DataKind kind() {
    return DataKind.STRINGS;
  }

  @Override
  public int size() {
    return text.codePointCount(0, text.length());
  }

  @Override
  public int dimension() {
    return 1;
  }
}
