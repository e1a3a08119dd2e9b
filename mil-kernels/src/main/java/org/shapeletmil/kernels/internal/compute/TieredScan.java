package org.shapeletmil.kernels.internal.compute;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.PatternScanner;

/** Plain loops until their SIMD twin is warm. Each packs the patterns when it is first used. */
final class TieredScan<B extends Instances> implements Scan<B> {
  private final Warmup warmup;
  private final Supplier<Scan<B>> plain;
  private final Supplier<Scan<B>> simd;

  TieredScan(Warmup warmup, Supplier<Scan<B>> plain, Supplier<Scan<B>> simd) {
    this.warmup = warmup;
    this.plain = Suppliers.memoize(plain::get);
    this.simd = Suppliers.memoize(simd::get);
  }

  @Override
  public float[] distances(B bag, int from, int to) {
    return warmup.isDone()
        ? simd.get().distances(bag, from, to)
        : warmup.meanwhile(() -> plain.get().distances(bag, from, to));
  }

  @Override
  public PatternScanner.Extremes extremes(B bag) {
    return warmup.isDone()
        ? simd.get().extremes(bag)
        : warmup.meanwhile(() -> plain.get().extremes(bag));
  }

  /** Returns the plain loops, for work that another SIMD loop is not yet warm for. */
  Scan<B> plain() {
    return plain.get();
  }
}
