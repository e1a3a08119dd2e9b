package org.shapeletmil.api.data;

import java.util.Arrays;
import java.util.Locale;
import org.shapeletmil.api.InputException;

/** The three kinds of sample. */
public enum DataKind {
  /** Time series with one or more channels. */
  SERIES,
  /** Sets of feature vectors. */
  BAGS,
  /** Sequences of letters from any alphabet. */
  STRINGS;

  /** Returns the kind whose {@link #toString} is {@code name}. */
  public static DataKind parse(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new InputException("unknown kind '" + name + "'; known: series, bags, strings"));
  }

  /** Returns the lower-case name used in flags and files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
