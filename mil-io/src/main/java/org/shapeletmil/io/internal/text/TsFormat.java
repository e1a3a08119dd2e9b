package org.shapeletmil.io.internal.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Lines;
import org.shapeletmil.io.internal.Windows;

/** The .ts files of the UEA archive, aeon and sktime. */
public final class TsFormat implements DataReaderProvider, DataReader {
  @Override
  public String name() {
    return "ts";
  }

  @Override
  public String description() {
    return "series in the .ts format of the UEA archive, aeon and sktime";
  }

  @Override
  public DataReader create(Options options) {
    return this;
  }

  @Override
  public boolean recognizes(DataSource source) {
    return Lines.first(8, source, TsParser.COMMENTS).stream()
        .filter(line -> line.startsWith("@"))
        .anyMatch(
            line ->
                Pattern.matches(
                    "(?is)@(problemname|timestamps|univariate|classlabel|targetlabel)\\s.*", line));
  }

  @Override
  public Dataset read(DataSource source, ReadOptions options) throws IOException {
    Flag.allowOnly(options, name(), Flag.WINDOW);
    try (Lines lines = new Lines(source, TsParser.COMMENTS)) {
      return Windows.cut(new TsParser(lines, options).parse(source), source, options);
    }
  }
}
