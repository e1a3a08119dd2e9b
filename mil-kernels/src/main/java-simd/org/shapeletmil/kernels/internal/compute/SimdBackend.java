package org.shapeletmil.kernels.internal.compute;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * Loops on the Vector API. They give the same bits as {@link ScalarBackend}.
 *
 * <p>No method here takes or returns a vector, which is why the tiles are written out in full: the
 * JIT stops inlining in a large method, and a vector that crosses a call is allocated on the heap.
 */
final class SimdBackend implements ComputeBackend {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private final Warmup windows;
  private final Warmup products;
  private final Warmup manhattan;
  private final Warmup sparse;
  private final Warmup exponentials;

  private SimdBackend(boolean eager) {
    windows = warmup(eager, Rehearsals::windows);
    products = warmup(eager, () -> Rehearsals.rows(Measure.SQUARED_EUCLIDEAN));
    manhattan = warmup(eager, () -> Rehearsals.rows(Measure.MANHATTAN));
    sparse = warmup(eager, Rehearsals::sparseRows);
    exponentials = warmup(eager, Rehearsals::exponentials);
  }

  private static Warmup warmup(boolean eager, Supplier<Warmup.Rehearsal> rehearsal) {
    Warmup warmup = new Warmup(rehearsal);
    if (eager) {
      warmup.skip();
    }
    return warmup;
  }

  /** Returns the back end unless the JVM would emulate its vectors or fused multiply-adds. */
  static Optional<SimdProvider.Backends> ifAccelerated() {
    boolean x86 = Set.of("amd64", "x86_64", "x86", "i386").contains(System.getProperty("os.arch"));
    // HotSpot reports this mode when it is limited to its first compiler.
    boolean optimising = !System.getProperty("java.vm.info", "").contains("emulated-client");
    return optimising && Fma.FUSED && SPECIES.vectorBitSize() >= (x86 ? 256 : 128)
        ? Optional.of(new SimdProvider.Backends(new SimdBackend(true), new SimdBackend(false)))
        : Optional.empty();
  }

  @Override
  public PatternScanner scanner(Measure measure, List<Instance> patterns) {
    return new LayoutScanner(new PatternSet(measure, patterns), this::denseScan, this::sparseScan);
  }

  private Scan<DenseInstances> denseScan(PatternSet patterns) {
    Supplier<Scan<DenseInstances>> plain = () -> ScalarBackend.denseScan(patterns);
    if (patterns.measure == Measure.MANHATTAN) {
      return new TieredScan<>(manhattan, plain, () -> new ManhattanLanes(patterns));
    }
    TieredScan<DenseInstances> rows =
        new TieredScan<>(products, plain, () -> new ProductLanes(patterns));
    return patterns.measure == Measure.SQUARED_EUCLIDEAN
        ? new WindowLanes(patterns, windows, rows)
        : rows;
  }

  private Scan<SparseInstances> sparseScan(PatternSet patterns) {
    return SparseLanes.suits(patterns)
        ? new TieredScan<>(sparse, () -> new SparseScan(patterns), () -> new SparseLanes(patterns))
        : new SparseScan(patterns);
  }

  @Override
  public void exp(float[] values, float factor) {
    if (exponentials.isDone()) {
      ExponentialLanes.apply(values, factor);
    } else {
      exponentials.meanwhile(
          () -> {
            Exponential.apply(values, 0, factor);
            return values;
          });
    }
  }
}
