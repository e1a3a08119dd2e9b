package org.shapeletmil.io.internal.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;

/** Registers the reader of NumPy's files. */
public final class NumpyFormat implements DataReaderProvider {
  private static final String NAME = "numpy";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "bags or series in a .npy or .npz file";
  }

  @Override
  public List<Option> options() {
    return ArrayOptions.declared();
  }

  @Override
  public DataReader create(Options options) {
    return new NumpyReader(ArrayOptions.of(options));
  }

  /** Returns the entries of a .npy file that holds one list; empty for any other file. */
  public static Optional<List<String>> listIn(DataSource source) throws IOException {
    if (!Binary.start(source).startsWith(Npy.SIGNATURE)) {
      return Optional.empty();
    }
    Bytes bytes = Bytes.of(source);
    Variable list = Npy.read("", bytes, () -> bytes, extra -> {});
    int length = Arrays.stream(list.shape()).max().orElse(1);
    return Optional.of(list.count() == 0 ? List.of() : list.wordsFor(length, "labels"));
  }

  private record NumpyReader(ArrayOptions settings) implements ArrayReader {
    @Override
    public boolean recognizes(DataSource source) throws IOException {
      String start = Binary.start(source);
      return start.startsWith(Npy.SIGNATURE)
          || (start.startsWith(Binary.ZIP) && start.contains(Npz.MEMBER));
    }

    @Override
    public Dataset read(DataSource source, ReadOptions options, boolean inFolder)
        throws IOException {
      Bytes bytes = Bytes.of(source);
      List<Variable> variables =
          Binary.start(source).startsWith(Binary.ZIP)
              ? Npz.read(bytes)
              : List.of(
                  Npy.read(
                      "",
                      bytes,
                      () -> bytes,
                      extra ->
                          options
                              .onWarning()
                              .accept(
                                  Errors.oneLine(
                                      "%s: left out %s bytes after the array; if more arrays were saved to this file, give each its own"
                                          .formatted(source.name(), extra)))));
      return new ArraySamples(variables, NAME, settings, source, options).read(inFolder);
    }
  }
}
