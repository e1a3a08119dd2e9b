package org.shapeletmil.io.internal.table;

import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.io.internal.LetterCase;

/**
 * What the user asked to keep as it is written, in tables and ARFF alike.
 *
 * @param columns whether no column is left out for what it holds
 * @param letterCase whether DNA and proteins keep their case
 */
public record Keep(boolean columns, boolean letterCase) {
  /** The options of a format that set it. */
  public static final List<Option> OPTIONS =
      List.of(
          new Option(
              "keep-columns",
              "false",
              "keep columns that number the rows or are constant within each series"),
          LetterCase.KEEP);

  /** Returns what a format's options ask for. */
  public static Keep of(Options options) {
    return new Keep(options.flag("keep-columns"), options.flag(LetterCase.KEEP.key()));
  }
}
