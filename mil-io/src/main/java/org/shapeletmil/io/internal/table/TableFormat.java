package org.shapeletmil.io.internal.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;

/** Registers the reader of delimited text. */
public final class TableFormat implements DataReaderProvider {
  /** The name of the format that is tried when no other recognises a file. */
  public static final String NAME = "table";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "CSV, TSV and UCR text: series, bags or strings, with or without a header";
  }

  @Override
  public List<Option> options() {
    return ImmutableList.<Option>builder()
        .add(
            new Option("separator", "auto", "tab, semicolon, comma, bar or space"),
            new Option(
                "decimal", "auto", "point or comma; the other mark then separates thousands"),
            new Option("quote", "auto", "double, single or none"),
            new Option("skip", "0", "lines to pass over at the top"))
        .addAll(Keep.OPTIONS)
        .build();
  }

  @Override
  public DataReader create(Options options) {
    checkArgument(options.integer("skip") >= 0, "skip cannot be negative");
    return new TableReader(
        choice(options, "separator", Dialect.SEPARATORS),
        choice(options, "decimal", ImmutableMap.of("point", '.', "comma", ',')),
        choice(
            options,
            "quote",
            ImmutableMap.of("double", '"', "single", '\'', "none", Dialect.NO_QUOTE)),
        options.integer("skip"),
        Keep.of(options),
        List.of());
  }

  private static @Nullable Character choice(
      Options options, String key, Map<String, Character> known) {
    String value = options.text(key);
    checkArgument(
        value.equals("auto") || known.containsKey(value),
        "%s must be one of %s",
        key,
        String.join(", ", known.keySet()));
    return known.get(value);
  }
}
