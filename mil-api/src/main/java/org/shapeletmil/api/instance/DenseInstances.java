package org.shapeletmil.api.instance;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Equally long vectors that lie, perhaps overlapping, in one array. Coordinate j of instance i is
 * {@code (data[i * stride + j * step] - shift[i]) * scale[i]}, so normalised and dilated windows
 * need no copies.
 *
 * @param data the shared values, centred so that single precision is enough
 * @param size the number of instances
 * @param dimension the coordinates of each
 * @param stride the distance in {@code data} from one instance to the next
 * @param step the distance in {@code data} from one coordinate to the next
 * @param shift subtracted from each instance's values
 * @param scale multiplies each instance's shifted values
 * @param squaredNorms each instance's squared length, after shift and scale
 */
public record DenseInstances(
    float[] data,
    int size,
    int dimension,
    int stride,
    int step,
    float[] shift,
    float[] scale,
    float[] squaredNorms)
    implements Instances {
  /** Checks that every coordinate lies inside the arrays. */
  public DenseInstances {
    checkArgument(size > 0 && dimension > 0 && stride > 0 && step > 0, "sizes must be positive");
    checkArgument(
        (size - 1L) * stride + (dimension - 1L) * step < data.length, "data is too short");
    checkArgument(
        shift.length >= size && scale.length >= size && squaredNorms.length >= size,
        "one shift, scale and norm for each instance");
  }

  /** Returns the instances that lie one after another in {@code data}, as they are. */
  public static DenseInstances ofRows(float[] data, int dimension) {
    int size = data.length / dimension;
    float[] scale = new float[size];
    float[] squaredNorms = new float[size];
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int j = i * dimension; j < (i + 1) * dimension; j++) {
        sum += (double) data[j] * data[j];
      }
      scale[i] = 1;
      squaredNorms[i] = (float) sum;
    }
    return new DenseInstances(
        data, size, dimension, dimension, 1, new float[size], scale, squaredNorms);
  }

  @Override
  public Instance.Dense get(int index) {
    float[] values = new float[dimension];
    for (int j = 0; j < dimension; j++) {
      values[j] = (data[index * stride + j * step] - shift[index]) * scale[index];
    }
    return new Instance.Dense(values);
  }
}
