package org.shapeletmil.boost.internal.checkpoint;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes and reads the result of a step, exactly.
 *
 * @param <T> the result
 */
public interface Codec<T> {
  /** Arrays of numbers. */
  Codec<double[]> DOUBLES =
      new Codec<>() {
        @Override
        public void write(double[] values, ByteArrayDataOutput out) {
          out.writeInt(values.length);
          Arrays.stream(values).forEach(out::writeDouble);
        }

        @Override
        public double[] read(ByteArrayDataInput in) {
          return IntStream.range(0, in.readInt()).mapToDouble(i -> in.readDouble()).toArray();
        }
      };

  /** Writes a result. */
  void write(T value, ByteArrayDataOutput out);

  /** Reads what {@link #write} wrote. */
  T read(ByteArrayDataInput in);
}
