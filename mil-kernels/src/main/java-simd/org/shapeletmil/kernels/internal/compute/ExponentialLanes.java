package org.shapeletmil.kernels.internal.compute;

import static org.shapeletmil.kernels.internal.compute.SimdBackend.LANES;
import static org.shapeletmil.kernels.internal.compute.SimdBackend.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link Exponential}, step for step, with one value in each lane. */
final class ExponentialLanes {
  private ExponentialLanes() {}

  static void apply(float[] values, float factor) {
    int whole = values.length - values.length % LANES;
    for (int i = 0; i < whole; i += LANES) {
      applyAt(values, i, factor);
    }
    Exponential.apply(values, whole, factor);
  }

  private static void applyAt(float[] values, int at, float factor) {
    FloatVector x =
        FloatVector.fromArray(SPECIES, values, at)
            .mul(FloatVector.broadcast(SPECIES, factor))
            .max(FloatVector.broadcast(SPECIES, Exponential.LOWEST))
            .min(FloatVector.broadcast(SPECIES, Exponential.HIGHEST));
    FloatVector rounder = FloatVector.broadcast(SPECIES, Exponential.ROUNDER);
    FloatVector rounded = x.fma(FloatVector.broadcast(SPECIES, Exponential.LOG2_E), rounder);
    FloatVector n = rounded.sub(rounder);
    FloatVector r = n.fma(FloatVector.broadcast(SPECIES, -Exponential.LN2_HIGH), x);
    r = n.fma(FloatVector.broadcast(SPECIES, -Exponential.LN2_LOW), r);
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector.broadcast(SPECIES, Exponential.C6)
        .fma(r, FloatVector.broadcast(SPECIES, Exponential.C5))
        .fma(r, FloatVector.broadcast(SPECIES, Exponential.C4))
        .fma(r, FloatVector.broadcast(SPECIES, Exponential.C3))
        .fma(r, FloatVector.broadcast(SPECIES, Exponential.C2))
        .fma(r, one)
        .fma(r, one)
        .mul(
            rounded
                .reinterpretAsInts()
                .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
                .reinterpretAsFloats())
        .intoArray(values, at);
  }
}
