package org.shapeletmil.io.internal.hdf5;

import com.google.common.primitives.Ints;
import io.jhdf.GlobalHeap;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.shapeletmil.io.internal.Binary;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.array.Bytes;
import org.shapeletmil.io.internal.array.NumberArray;
import org.shapeletmil.io.internal.array.NumberType;
import org.shapeletmil.io.internal.array.Variable;

/**
 * One array of an HDF5 file. jHDF finds out where its entries lie, and these are then read without
 * it: its slices map the file, copy value by value, and need the file kept open.
 *
 * @param fortran whether the array is MATLAB's, whose axes are listed backwards
 */
record Hdf5Array(DatasetBase array, Bytes file, boolean fortran) {
  int[] shape() {
    int[] shape = array.getDimensions().clone();
    if (fortran) {
      Ints.reverse(shape);
    }
    return shape;
  }

  /** Returns it as a variable, whose numbers are unpacked as {@code packing} then says. */
  Variable variable(String name, Supplier<Optional<NumberType.Packing>> packing) {
    DataType type = array.getDataType();
    if (type instanceof FloatingPoint || type instanceof FixedPoint) {
      return Variable.ofNumbers(name, shape(), () -> numbers(typeOf(type).packed(packing.get())));
    }
    if (type instanceof EnumDataType named) {
      Variable codes =
          Variable.ofNumbers(name, shape(), () -> numbers(typeOf(named.getBaseType())));
      return codes.spelled(code -> named.getEnumMapping().getOrDefault(Ints.tryParse(code), code));
    }
    return type instanceof StringData
            || (type instanceof VariableLength text && text.isVariableLengthString())
        ? Variable.ofText(name, shape(), this::words)
        : Variable.unusable(
            name, shape(), "neither numbers nor text", "save plain arrays of real numbers");
  }

  private NumberArray numbers(NumberType type) throws IOException {
    if (array instanceof ContiguousDataset whole && !array.isEmpty()) {
      long address = array.getHdfFile().getUserBlockSize() + whole.getDataAddress();
      return NumberArray.at(file, address, type, shape(), fortran);
    }
    if (array instanceof ChunkedDatasetBase chunked && !fortran) {
      Chunks chunks = new Chunks(chunked, file);
      if (chunks.areTiles()) {
        return chunks.asTiles(type);
      }
    }
    return NumberArray.at(new Bytes.InMemory(file.name(), content()), 0, type, shape(), fortran);
  }

  private byte[] content() throws IOException {
    Limits.checkExpansion(file.size(), array.getSizeInBytes());
    Limits.checkHeap(array.getSize());
    if (array instanceof ChunkedDatasetBase chunked) {
      return new Chunks(chunked, file).content(array.getSizeInBytes());
    }
    // Asked of a chunked array, this would make jHDF read the index its own way.
    if (array.isEmpty()) {
      throw Hdf5Errors.unwritten(array.getName());
    }
    return bytes(array.getDataBuffer());
  }

  /** Text that is marked as ASCII is often UTF-8, so it is decoded here. */
  private List<String> words() throws IOException {
    ByteBuffer entries = ByteBuffer.wrap(content()).order(ByteOrder.LITTLE_ENDIAN);
    int size = array.getDataType().getSize();
    HdfBackingStorage storage = array.getHdfFile().getHdfBackingStorage();
    Map<Long, GlobalHeap> heaps = new HashMap<>();
    List<String> words = new ArrayList<>();
    for (int at = 0; words.size() < array.getSize(); at += size) {
      if (array.getDataType() instanceof StringData fixed) {
        String word = Binary.text(bytes(entries.slice(at, size))).replaceFirst("(?s)\0.*", "");
        words.add(
            fixed.getPaddingType() == StringData.PaddingType.SPACE_PADDED
                ? word.stripTrailing()
                : word);
      } else if (entries.getInt(at) == 0) {
        words.add("");
      } else {
        // The length, the address of a heap, and the number of an object in it.
        long address =
            io.jhdf.Utils.readBytesAsUnsignedLong(
                entries.position(at + Integer.BYTES), storage.getSizeOfOffsets());
        GlobalHeap heap = heaps.computeIfAbsent(address, first -> new GlobalHeap(storage, address));
        words.add(Binary.text(bytes(heap.getObjectData(entries.getInt()))));
      }
    }
    return words;
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  private static NumberType typeOf(DataType type) {
    if (type instanceof FixedPoint whole) {
      if (whole.getBitOffset() != 0 || whole.getBitPrecision() != Byte.SIZE * type.getSize()) {
        throw Hdf5Errors.unsupported("whole numbers of " + whole.getBitPrecision() + " bits");
      }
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
}
