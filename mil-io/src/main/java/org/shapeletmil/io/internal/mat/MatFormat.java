package org.shapeletmil.io.internal.mat;

import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.io.internal.array.ArrayOptions;

/** Registers the reader of MATLAB files. */
public final class MatFormat implements DataReaderProvider {
  @Override
  public String name() {
    return "mat";
  }

  @Override
  public String description() {
    return "a MATLAB file: Andrews's variables, a PRTools dataset, a cell array of bags, or X with y";
  }

  @Override
  public List<Option> options() {
    return ArrayOptions.declared(
        new Option(
            "instance-labels",
            "auto",
            "whether the bags in a cell array end in a column of labels"));
  }

  @Override
  public DataReader create(Options options) {
    return new MatReader(ArrayOptions.flag(options, "instance-labels"), ArrayOptions.of(options));
  }
}
