package org.shapeletmil.api.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** A kernel as a function of a distance that never rises, so the nearest instance matches best. */
public final class Profile {
  private final Measure measure;
  private final DoubleUnaryOperator function;

  /** 0 unless the profile is exponential. */
  private final double rate;

  private Profile(Measure measure, DoubleUnaryOperator function, double rate) {
    this.measure = measure;
    this.function = function;
    this.rate = rate;
  }

  /** Returns K = exp(-rate * distance), which back ends evaluate in blocks. */
  public static Profile exponential(Measure measure, double rate) {
    checkArgument(rate > 0, "the rate must be positive");
    return new Profile(measure, Math::exp, rate);
  }

  /** Returns K = -distance. */
  public static Profile negation(Measure measure) {
    return of(measure, distance -> -distance);
  }

  /** Returns K = function(distance) for a function that never rises. */
  public static Profile of(Measure measure, DoubleUnaryOperator function) {
    return new Profile(measure, function, 0);
  }

  /** Returns the distance that the kernel depends on. */
  public Measure measure() {
    return measure;
  }

  /** Returns the rate, if the profile is exponential. */
  public OptionalDouble rate() {
    return rate > 0 ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }

  /** Returns the kernel value at a distance. */
  public double apply(double distance) {
    return rate > 0 ? Math.exp(-rate * distance) : function.applyAsDouble(distance);
  }

  /** Replaces the distances in {@code values} by kernel values. */
  public void applyAll(float[] values, ComputeBackend compute) {
    if (rate > 0) {
      compute.exp(values, (float) -rate);
    } else {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) apply(values[i]);
      }
    }
  }
}
