package org.shapeletmil.api.kernel;

import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.instance.Instance;

/**
 * A similarity K(x, z) between an instance and a pattern. Implement {@link VectorKernel} or {@link
 * StringKernel}: only {@link #similarity} is required.
 *
 * <p>Every kernel is evaluated as a falling function, its {@link #profile}, of a distance. By
 * default that distance is -K. A kernel that overrides {@link #profile} can name a distance that
 * compute back ends evaluate in blocks, or supply its own through {@link #distance}.
 *
 * @param <T> the type of instance
 */
public interface Kernel<T> {
  /** Returns K(x, z). */
  double similarity(T x, T z);

  /** Converts an instance to this kernel's input. */
  T input(Instance instance);

  /** Returns whether the kernel compares text, not vectors. */
  boolean readsText();

  /** Returns whether every Gram matrix is positive semi-definite. */
  default boolean isPositiveSemiDefinite() {
    return false;
  }

  /** Returns whether x and z may differ in length. */
  default boolean acceptsUnequalLengths() {
    return false;
  }

  /** Returns how K follows from a distance to a pattern with this many coordinates. */
  default Profile profile(int dimension) {
    return Profile.negation(Measure.CUSTOM);
  }

  /**
   * Returns the distance that a profile of {@link Measure#CUSTOM} is applied to. If that profile is
   * exponential, the distance must not depend on the {@linkplain KernelProvider#widthOption width},
   * so that one pass over the data serves every width.
   */
  default double distance(T x, T z) {
    return -similarity(x, z);
  }

  /**
   * Returns a function from x to its {@link #distance} to each pattern. Override it to prepare the
   * patterns once or share work between them. The function is called from several threads.
   */
  default Function<T, float[]> distancesTo(List<T> patterns) {
    return x -> {
      float[] distances = new float[patterns.size()];
      for (int p = 0; p < distances.length; p++) {
        distances[p] = (float) distance(x, patterns.get(p));
      }
      return distances;
    };
  }
}
