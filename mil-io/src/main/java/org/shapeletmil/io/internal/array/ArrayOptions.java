package org.shapeletmil.io.internal.array;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * The options that all formats of arrays have.
 *
 * @param values the name of the array of values, or {@code auto}
 * @param channels which axis of a series holds its channels: first, last or auto
 */
public record ArrayOptions(String values, String channels) {
  static final String AUTO = "auto";

  /** Their declarations. */
  public static final ImmutableList<Option> DECLARED =
      ImmutableList.of(
          new Option("values", AUTO, "the array that holds the values"),
          new Option("channels", AUTO, "first or last: the axis of a series' channels"));

  /** Returns whether the user has named the array of values. */
  public boolean namesValues() {
    return !values.equals(AUTO);
  }

  /** Returns the options that were given. */
  public static ArrayOptions of(Options options) {
    String channels = options.text("channels");
    checkArgument(
        List.of(AUTO, "first", "last").contains(channels), "channels must be first or last");
    return new ArrayOptions(options.text("values"), channels);
  }
}
