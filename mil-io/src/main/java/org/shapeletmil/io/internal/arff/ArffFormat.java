package org.shapeletmil.io.internal.arff;

import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.io.internal.table.Keep;

/** Registers the reader of Weka's ARFF. */
public final class ArffFormat implements DataReaderProvider {
  @Override
  public String name() {
    return "arff";
  }

  @Override
  public String description() {
    return "Weka's ARFF: flat, sparse, and relational with bags or channels";
  }

  @Override
  public List<Option> options() {
    return Keep.OPTIONS;
  }

  @Override
  public DataReader create(Options options) {
    return new ArffReader(Keep.of(options));
  }
}
