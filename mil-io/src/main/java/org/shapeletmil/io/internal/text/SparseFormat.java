package org.shapeletmil.io.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;

/** Registers the reader of index:value text. */
public final class SparseFormat implements DataReaderProvider {
  @Override
  public String name() {
    return "sparse";
  }

  @Override
  public String description() {
    return "bags as index:value text, after a label and a bag id";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "base", "auto", "the index of the first feature, 0 or 1; the model's, or else 1"));
  }

  @Override
  public DataReader create(Options options) {
    if (options.text("base").equals("auto")) {
      return new SparseReader(null);
    }
    int base = options.integer("base");
    checkArgument(base == 0 || base == 1, "base must be 0 or 1");
    return new SparseReader(base);
  }
}
