package org.shapeletmil.io.internal.hdf5;

import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Variable;

/**
 * The arrays of an open HDF5 file. jHDF finds out where their numbers lie, and these are then read
 * without it: its slices map the file, copy value by value, and need the file kept open.
 */
final class Hdf5Variables implements Closeable {
  private static final int DEEPEST_GROUP = 4;
  private static final int MOST_NODES = 10_000;
  private static final String NO_MATRIX = "char cell string categorical";

  private final Bytes bytes;
  private final @Nullable FileChannel channel;
  private int nodes;

  Hdf5Variables(DataSource source) throws IOException {
    bytes = Bytes.of(source);
    Optional<Path> file = Bytes.fileOf(source);
    channel = file.isPresent() ? FileChannel.open(file.get()) : null;
  }

  /** Returns the error for a failure inside jHDF, which knows the file format of HDF5 1.x. */
  static InputException refusal(RuntimeException failure) {
    Throwable root = Throwables.getRootCause(failure);
    if (String.valueOf(root.getMessage()).contains("filter is not available")) {
      return new InputException(
              "the HDF5 file cannot be unpacked (" + root.getMessage() + ")", failure)
          .withRemedy("save it again, plain or with gzip");
    }
    return root instanceof UnsupportedHdfException
        ? new InputException(
                "the HDF5 file is damaged, or too new (" + root.getMessage() + ")", failure)
            .withRemedy("if it is sound, save it again without libver='latest'")
        : Binary.damaged("HDF5", failure);
  }

  /** Returns the arrays, which can be asked for their content until this is closed. */
  List<Variable> list() throws IOException {
    HdfFile file =
        channel == null ? HdfFile.fromBytes(bytes.read(0, bytes.size())) : new HdfFile(channel);
    if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > bytes.size()) {
      throw new EOFException();
    }
    List<Variable> variables = new ArrayList<>();
    collect(file, "", 0, variables);
    return variables;
  }

  /** Links are not followed, as they can lead to other files. */
  private void collect(Group group, String prefix, int depth, List<Variable> variables) {
    for (Node node : new TreeMap<>(group.getChildren()).values()) {
      if (++nodes > MOST_NODES) {
        throw Errors.refusal(
            "the file has more than " + MOST_NODES + " arrays and groups",
            "save one file a sample");
      }
      String name = prefix + node.getName();
      if (node instanceof DatasetBase dataset) {
        variables.add(variable(name, dataset));
      } else if (node instanceof Group && !matlabClass(node).isEmpty()) {
        variables.add(tooNewMatlab(name, new int[] {1}));
      } else if (node instanceof Group inner && depth < DEEPEST_GROUP && !name.startsWith("#")) {
        collect(inner, name + "/", depth + 1, variables);
      }
    }
  }

  private Variable variable(String name, DatasetBase dataset) {
    // MATLAB writes its Fortran order as it is, and so lists the axes backwards.
    String matlabClass = matlabClass(dataset);
    boolean fortran = !matlabClass.isEmpty();
    int[] shape = dataset.getDimensions().clone();
    if (fortran) {
      Ints.reverse(shape);
    }
    if (fortran && NO_MATRIX.contains(matlabClass)) {
      return tooNewMatlab(name, shape);
    }
    if (fortran && dataset.getAttribute("MATLAB_empty") != null) {
      return tooNewMatlab(name, new int[] {0, 0});
    }
    DataType type = dataset.getDataType();
    if (type instanceof FloatingPoint || type instanceof FixedPoint) {
      return Variable.ofNumbers(name, shape, () -> numbers(dataset, shape, fortran));
    }
    return type instanceof EnumDataType || type.getJavaType() == String.class
        ? Variable.ofText(name, shape, () -> words(dataset))
        : Variable.unusable(
            name, shape, "neither numbers nor text", "save plain arrays of real numbers");
  }

  private static Variable tooNewMatlab(String name, int[] shape) {
    return Variable.unusable(
        name,
        shape,
        "more than a full matrix of numbers, which is all that is read of version 7.3",
        "save it with -v7");
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  private List<String> words(Dataset dataset) {
    checkSize(dataset);
    return dataset.isScalar()
        ? List.of(String.valueOf(dataset.getData()))
        : Stream.of((Object[]) dataset.getDataFlat()).map(String::valueOf).toList();
  }

  private NumberArray numbers(DatasetBase dataset, int[] shape, boolean fortran)
      throws IOException {
    NumberType type = typeOf(dataset.getDataType());
    if (dataset.isEmpty()) {
      throw Chunks.unwritten(dataset);
    }
    if (dataset instanceof ContiguousDataset whole) {
      long address = dataset.getHdfFile().getUserBlockSize() + whole.getDataAddress();
      return NumberArray.at(bytes, address, type, shape, fortran);
    }
    if (dataset instanceof ChunkedDatasetBase chunked) {
      Chunks chunks = new Chunks(chunked);
      if (!fortran && chunks.areTiles()) {
        return chunks.in(bytes, type);
      }
    }
    checkSize(dataset);
    ByteBuffer buffer = dataset.getDataBuffer();
    byte[] content = new byte[buffer.remaining()];
    buffer.get(content);
    return NumberArray.at(new Bytes.InMemory(bytes.name(), content), 0, type, shape, fortran);
  }

  private void checkSize(Dataset dataset) {
    Limits.checkExpansion(bytes.size(), dataset.getSizeInBytes());
    Limits.checkHeap(dataset.getSize());
  }

  private static NumberType typeOf(DataType type) {
    if (type instanceof FixedPoint whole) {
      return new NumberType(whole.isSigned() ? 'i' : 'u', type.getSize(), whole.getByteOrder());
    }
    FloatingPoint real = (FloatingPoint) type;
    int ieeeExponentBits =
        type.getSize() == Short.BYTES ? 5 : type.getSize() == Float.BYTES ? 8 : 11;
    if (real.getExponentSize() != ieeeExponentBits) {
      throw Errors.refusal(
          "its numbers are not in IEEE half, single or double precision", "save them as float32");
    }
    return new NumberType('f', type.getSize(), real.getByteOrder());
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
