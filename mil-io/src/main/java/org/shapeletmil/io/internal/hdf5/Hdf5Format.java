package org.shapeletmil.io.internal.hdf5;

import java.io.IOException;
import java.util.List;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Binary;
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
    return ArrayOptions.DECLARED;
  }

  @Override
  public DataReader create(Options options) {
    return reader(NAME, ArrayOptions.of(options));
  }

  /** Returns the reader, for this format or for one that is HDF5 inside. */
  public static ArrayReader reader(String format, ArrayOptions settings) {
    return new Hdf5Reader(format, settings);
  }

  private record Hdf5Reader(String format, ArrayOptions settings) implements ArrayReader {
    @Override
    public boolean recognizes(DataSource source) throws IOException {
      return Binary.start(source).startsWith("\u0089HDF\r\n");
    }

    @Override
    public Dataset read(DataSource source, ReadOptions options, boolean inFolder)
        throws IOException {
      Binary.requireLibrary("HDF5", "io.jhdf.HdfFile", "io.jhdf:jhdf:0.10.0");
      try (Hdf5Variables file = new Hdf5Variables(source)) {
        return new ArraySamples(file.list(), format, settings, source, options).read(inFolder);
      } catch (RuntimeException e) {
        throw Hdf5Variables.refusal(e);
      } catch (StackOverflowError e) {
        // jHDF follows the file's pointers by recursion, wherever they lead.
        throw new InputException("the HDF5 file is damaged (its structure forms a loop)", e);
      }
    }
  }
}
