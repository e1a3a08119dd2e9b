package org.shapeletmil.boost.internal.weak;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * Orthogonal random features (Yu et al. 2016) for K = exp(-rate |x - z|^2). Each frequency is
 * normal with variance 2 rate, and those within a block of {@code dimension} are orthogonal. The
 * mean of 2 cos(w . x + b) cos(w . z + b) over the features estimates K(x, z).
 */
final class OrthogonalFeatures {
  private final int dimension;
  private final double deviation;
  private final Random random;
  private final List<double[]> block = new ArrayList<>();

  OrthogonalFeatures(int dimension, double rate, long seed) {
    this.dimension = dimension;
    deviation = Math.sqrt(2 * rate);
    random = new Random(seed);
  }

  /** Returns patterns for the {@code fourier} kernel: a frequency followed by a phase. */
  List<Instance> draw(int count) {
    return Stream.generate(this::next).limit(count).toList();
  }

  private Instance next() {
    if (block.size() == dimension) {
      block.clear();
    }
    double[] vector = DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
    // A normal vector's length is independent of its direction, so it outlasts the projection.
    double length = deviation * Math.sqrt(Algebra.dot(vector, vector));
    for (double[] earlier : block) {
      Algebra.addScaled(vector, -Algebra.dot(earlier, vector), earlier);
    }
    double[] unit = MathArrays.scale(1 / Math.sqrt(Algebra.dot(vector, vector)), vector);
    block.add(unit);
    float[] pattern = new float[dimension + 1];
    for (int j = 0; j < dimension; j++) {
      pattern[j] = (float) (length * unit[j]);
    }
    pattern[dimension] = (float) (2 * Math.PI * random.nextDouble());
    return new Instance.Dense(pattern);
  }
}
