package org.shapeletmil.kernels.internal.compute;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** Loops on the Vector API. They give the same bits as {@link ScalarBackend}. */
final class SimdBackend implements ComputeBackend {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Returns the back end unless the JVM would emulate its vectors or fused multiply-adds. */
  static Optional<ComputeBackend> ifAccelerated() {
    boolean x86 = Set.of("amd64", "x86_64", "x86", "i386").contains(System.getProperty("os.arch"));
    // HotSpot reports this mode when it is limited to its first compiler.
    boolean optimising = !System.getProperty("java.vm.info", "").contains("emulated-client");
    return optimising && SPECIES.vectorBitSize() >= (x86 ? 256 : 128)
        ? Optional.of(new SimdBackend())
        : Optional.empty();
  }

  @Override
  public PatternScanner scanner(Measure measure, List<Instance> patterns) {
    return new LayoutScanner(new PatternSet(measure, patterns), SimdScan::new);
  }

  @Override
  public void exp(float[] values, float factor) {
    int i = 0;
    for (; i + LANES <= values.length; i += LANES) {
      expLanes(values, i, factor);
    }
    Exponential.apply(values, i, factor);
  }

  /** {@link Exponential#of}, step for step. */
  private static void expLanes(float[] values, int at, float factor) {
    FloatVector argument = FloatVector.fromArray(SPECIES, values, at).mul(factor);
    FloatVector x = argument.max(Exponential.LOWEST).min(Exponential.HIGHEST);
    FloatVector rounded = x.mul(Exponential.LOG2_E).add(Exponential.ROUNDER);
    FloatVector n = rounded.sub(Exponential.ROUNDER);
    FloatVector r = x.sub(n.mul(Exponential.LN2_HIGH)).sub(n.mul(Exponential.LN2_LOW));
    FloatVector series = r.mul(Exponential.C6).add(Exponential.C5).mul(r).add(Exponential.C4);
    series = series.mul(r).add(Exponential.C3).mul(r).add(Exponential.C2);
    series = series.mul(r).add(1f).mul(r).add(1f);
    FloatVector power =
        rounded
            .reinterpretAsInts()
            .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
            .reinterpretAsFloats();
    series.mul(power).blend(0f, argument.lt(Exponential.LOWEST)).intoArray(values, at);
  }
}
