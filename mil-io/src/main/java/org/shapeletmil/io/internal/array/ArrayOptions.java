package org.shapeletmil.io.internal.array;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/**
 * The options that all formats of arrays have. Whatever is absent is detected.
 *
 * @param values the name of the array of values
 * @param labels that of the labels
 * @param ids that of the samples' ids
 * @param channels which axis of a series holds its channels: first or last
 */
public record ArrayOptions(
    Optional<String> values,
    Optional<String> labels,
    Optional<String> ids,
    Optional<String> channels) {
  private static final String AUTO = "auto";

  /** Returns their declarations, and then a format's own. */
  public static List<Option> declared(Option... own) {
    return ImmutableList.<Option>builder()
        .add(new Option("values", AUTO, "the array that holds the values"))
        .add(new Option("labels", AUTO, "the array that holds the labels"))
        .add(new Option("ids", AUTO, "the array that holds the samples' ids"))
        .add(new Option("channels", AUTO, "first or last: the axis of a series' channels"))
        .add(own)
        .build();
  }

  /** Returns the options that were given. */
  public static ArrayOptions of(Options options) {
    checkArgument(
        List.of(AUTO, "first", "last").contains(options.text("channels")),
        "channels must be first or last");
    return new ArrayOptions(
        given(options, "values"),
        given(options, "labels"),
        given(options, "ids"),
        given(options, "channels"));
  }

  /** Returns a yes-or-no option whose default is {@code auto}. */
  public static Optional<Boolean> flag(Options options, String key) {
    return given(options, key).map(text -> options.flag(key));
  }

  private static Optional<String> given(Options options, String key) {
    return Optional.of(options.text(key)).filter(text -> !text.equals(AUTO));
  }
}
