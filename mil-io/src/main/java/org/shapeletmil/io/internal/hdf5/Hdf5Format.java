package org.shapeletmil.io.internal.hdf5;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.array.ArrayOptions;
import org.shapeletmil.io.internal.array.ArrayReader;
import org.shapeletmil.io.internal.array.ArraySamples;

/**
 * Registers the reader of HDF5. It names no class of jHDF, which is loaded only for such a file.
 */
public final class Hdf5Format implements DataReaderProvider {
  private static final String NAME = "hdf5";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "bags, with their coordinates, or series in an HDF5 file";
  }

  @Override
  public List<Option> options() {
    return ArrayOptions.declared(
        new Option(
            "unpack", "auto", "whether scale_factor, add_offset and fill values are applied"));
  }

  @Override
  public DataReader create(Options options) {
    return new Hdf5Reader(NAME, ArrayOptions.of(options), ArrayOptions.flag(options, "unpack"));
  }

  /** Returns the reader, for a format that is HDF5 inside. */
  public static ArrayReader reader(String format, ArrayOptions settings) {
    return new Hdf5Reader(format, settings, Optional.of(false));
  }

  private record Hdf5Reader(String format, ArrayOptions settings, Optional<Boolean> unpack)
      implements ArrayReader {
    @Override
    public boolean recognizes(DataSource source) throws IOException {
      // A block of the user's may come first, as in MATLAB's files, which have their own reader.
      String start = Binary.start(source);
      return !start.startsWith("MATLAB")
          && IntStream.of(0, 512, 1024, 2048).anyMatch(at -> start.startsWith("\u0089HDF\r\n", at));
    }

    @Override
    public Dataset read(DataSource source, ReadOptions options, boolean inFolder)
        throws IOException {
      Binary.requireLibrary("HDF5", "io.jhdf.HdfFile", "io.jhdf:jhdf:0.10.0");
      // A model that does not say may have learned the stored numbers.
      boolean unpacks =
          unpack
              .or(() -> Remembered.UNPACK.expected(options).map(Boolean::valueOf))
              .orElse(options.expectedSchema().isEmpty());
      Consumer<String> warn = line -> Errors.warn(options, source.name(), line);
      try (Hdf5Variables file = new Hdf5Variables(source, unpacks, warn)) {
        Dataset data =
            new ArraySamples(
                    file.list(settings.values().isPresent()), format, settings, source, options)
                .read(inFolder);
        return format.equals(NAME) ? Remembered.UNPACK.record(data, unpacks) : data;
      } catch (RuntimeException e) {
        throw Hdf5Errors.of(e);
      } catch (StackOverflowError e) {
        // jHDF follows the file's pointers by recursion, wherever they lead.
        throw new InputException("the HDF5 file is damaged (its structure forms a loop)", e);
      }
    }
  }
}
