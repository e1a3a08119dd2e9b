package org.shapeletmil.kernels.internal.compute;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.instance.SparseInstances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/** Sends each bag to the loops for its layout, and packs the patterns for those on first use. */
final class LayoutScanner implements PatternScanner {
  /** Skipping zeros pays once patterns store less than one value in this many coordinates. */
  private static final int GATHER_SPARSITY = 32;

  private final PatternSet patterns;
  private final Supplier<Scan<DenseInstances>> dense;
  private final Supplier<Scan<SparseInstances>> sparse;

  LayoutScanner(
      PatternSet patterns,
      Function<PatternSet, Scan<DenseInstances>> denseLoops,
      Function<PatternSet, Scan<SparseInstances>> sparseLoops) {
    this.patterns = patterns;
    dense =
        Suppliers.memoize(
            () -> suitsGather(patterns) ? new GatherScan(patterns) : denseLoops.apply(patterns));
    sparse = Suppliers.memoize(() -> sparseLoops.apply(patterns));
  }

  private static boolean suitsGather(PatternSet patterns) {
    return patterns.measure != Measure.MANHATTAN
        && patterns.storedCount() * GATHER_SPARSITY < (long) patterns.count * patterns.dimension;
  }

  @Override
  public float[] distances(Instances bag, int from, int to) {
    Objects.checkFromToIndex(from, to, bag.size());
    if (bag instanceof DenseInstances rows) {
      return scanFor(rows).distances(rows, from, to);
    }
    if (bag instanceof SparseInstances rows) {
      return scanFor(rows).distances(rows, from, to);
    }
    float[] block = new float[Math.multiplyExact(to - from, patterns.count)];
    for (int i = from; i < to; i++) {
      Instance instance = bag.get(i);
      if (instance instanceof Instance.Text) {
        throw new InputException("the kernel compares vectors and cannot read text");
      }
      float[] row = distances(Instances.of(List.of(instance)), 0, 1);
      System.arraycopy(row, 0, block, (i - from) * row.length, row.length);
    }
    return block;
  }

  @Override
  public float[] nearest(Instances bag) {
    return bag instanceof DenseInstances rows
        ? scanFor(rows).nearest(rows)
        : extremes(bag).nearest();
  }

  @Override
  public Contest contest(Instances bag) {
    return bag instanceof DenseInstances rows
        ? scanFor(rows).contest(rows)
        : PatternScanner.super.contest(bag);
  }

  @Override
  public Extremes extremes(Instances bag) {
    if (bag instanceof DenseInstances rows) {
      return scanFor(rows).extremes(rows);
    }
    if (bag instanceof SparseInstances rows) {
      return scanFor(rows).extremes(rows);
    }
    return PatternScanner.super.extremes(bag);
  }

  private Scan<DenseInstances> scanFor(DenseInstances bag) {
    patterns.requireDimension(bag.dimension());
    return dense.get();
  }

  private Scan<SparseInstances> scanFor(SparseInstances bag) {
    patterns.requireDimension(bag.dimension());
    return sparse.get();
  }
}
