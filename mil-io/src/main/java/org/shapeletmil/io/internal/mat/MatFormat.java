package org.shapeletmil.io.internal.mat;

import java.util.List;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;

/** Registers the reader of MATLAB files. */
public final class MatFormat implements DataReaderProvider {
  @Override
  public String name() {
    return "mat";
  }

  @Override
  public String description() {
    return "bags in a MATLAB file: Andrews's variables, a PRTools dataset, or a cell array";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "instance-labels",
            "auto",
            "whether the bags in a cell array end in a column of labels"));
  }

  @Override
  public DataReader create(Options options) {
    return new MatReader(
        options.text("instance-labels").equals("auto") ? null : options.flag("instance-labels"));
  }
}
