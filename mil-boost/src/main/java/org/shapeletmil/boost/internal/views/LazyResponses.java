package org.shapeletmil.boost.internal.views;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;

/**
 * Kernel values on demand: the few rows that enter a DC step, and the few columns that alpha
 * touches. Columns are cached a bag at a time; cached or not, the values are the same.
 */
final class LazyResponses implements Responses {
  /** Below this many kernel values, starting a thread costs more than it saves. */
  private static final long PARALLEL_VALUES = 1 << 17;

  /** The most distances that are asked of the scanner at once. */
  private static final int BLOCK_VALUES = 1 << 16;

  private final DistanceTable table;
  private final CandidateKernels kernels;
  private final Kernel<?> kernel;
  private final TrainingContext context;
  private final long instances;
  private final long capacity;

  /**
   * By candidate, least recently used first; then by bag, null until computed; then by instance.
   */
  private final Map<Integer, float[][]> columns = new LinkedHashMap<>(16, 0.75f, true);

  LazyResponses(
      DistanceTable table, CandidateKernels kernels, long cacheBytes, TrainingContext context) {
    this.kernels = kernels;
    kernel = context.plugins().kernels().create(kernels.specs().apply(0));
    this.table = table;
    this.context = context;
    instances = table.bags().stream().mapToLong(Instances::size).sum();
    capacity = cacheBytes / (Float.BYTES * (instances + 8L * bags()));
  }

  @Override
  public int bags() {
    return table.bags().size();
  }

  @Override
  public int candidates() {
    return table.patterns().size();
  }

  @Override
  public int instances(int bag) {
    return table.bags().get(bag).size();
  }

  @Override
  public boolean isPositiveSemiDefinite() {
    return kernel.isPositiveSemiDefinite();
  }

  @Override
  public double[] row(int bag, int instance) {
    return new Instance.Dense(
            kernels.apply(
                table.scanner().distances(table.bags().get(bag), instance, instance + 1),
                context.compute()))
        .toArray();
  }

  @Override
  public double[][] gram() {
    return gram(kernel, table.patterns());
  }

  /** Works in double precision, because the SOCP inverts this matrix. */
  private static <T> double[][] gram(Kernel<T> kernel, List<Instance> patterns) {
    List<T> inputs = patterns.stream().map(kernel::input).toList();
    double[][] gram = new double[inputs.size()][inputs.size()];
    for (int a = 0; a < gram.length; a++) {
      for (int b = 0; b <= a; b++) {
        gram[a][b] =
            (kernel.similarity(inputs.get(a), inputs.get(b))
                    + kernel.similarity(inputs.get(b), inputs.get(a)))
                / 2;
        gram[b][a] = gram[a][b];
      }
    }
    return gram;
  }

  @Override
  public Maxima maxima(Combination alpha, int[] bags) {
    Pass pass = new Pass(alpha, bags);
    if (instances * bags.length / bags() * alpha.candidates().length < PARALLEL_VALUES) {
      IntStream.range(0, bags.length).forEach(pass::search);
    } else {
      context.workers().forEach(bags.length, pass::search);
    }
    return pass.found;
  }

  /** Returns the cache slots of alpha's candidates, as far as they fit; the rest are null. */
  private float[][][] reserve(int[] candidates) {
    float[][][] slots = new float[candidates.length][][];
    int fitting = (int) Math.min(capacity, candidates.length);
    for (int j = 0; j < fitting; j++) {
      slots[j] = columns.computeIfAbsent(candidates[j], candidate -> new float[bags()][]);
    }
    Iterator<Integer> oldest = columns.keySet().iterator();
    while (columns.size() > capacity) {
      oldest.next();
      oldest.remove();
    }
    return slots;
  }

  /** One evaluation of alpha on some bags. */
  private final class Pass {
    private final Combination alpha;
    private final int[] bags;
    private final Maxima found;
    private final float[][][] slots;
    private final int[] missing;
    private final Supplier<PatternScanner> scanner;

    Pass(Combination alpha, int[] bags) {
      this.alpha = alpha;
      this.bags = bags;
      found = new Maxima(new int[bags.length], new double[bags.length]);
      slots = reserve(alpha.candidates());
      missing =
          IntStream.range(0, slots.length)
              .filter(j -> Arrays.stream(bags).anyMatch(bag -> !isCached(j, bag)))
              .toArray();
      scanner =
          Suppliers.memoize(
              () ->
                  PatternScanner.of(
                      kernel,
                      Arrays.stream(missing)
                          .mapToObj(j -> table.patterns().get(alpha.candidates()[j]))
                          .toList(),
                      context.compute()));
    }

    private boolean isCached(int term, int bag) {
      return slots[term] != null && slots[term][bag] != null;
    }

    void search(int position) {
      int bag = bags[position];
      float[][] values = columnsOf(bag);
      double[] sums = new double[instances(bag)];
      for (int j = 0; j < values.length; j++) {
        double coefficient = alpha.coefficients()[j];
        float[] column = values[j];
        for (int i = 0; i < sums.length; i++) {
          sums[i] += coefficient * column[i];
        }
      }
      int best = 0;
      for (int i = 1; i < sums.length; i++) {
        if (sums[i] > sums[best]) {
          best = i;
        }
      }
      found.instances()[position] = best;
      found.values()[position] = sums[best];
    }

    private float[][] columnsOf(int bag) {
      float[][] values = new float[slots.length][];
      boolean complete = true;
      for (int j = 0; j < values.length; j++) {
        if (isCached(j, bag)) {
          values[j] = slots[j][bag];
        } else {
          complete = false;
        }
      }
      if (!complete) {
        float[][] computed = scan(table.bags().get(bag));
        for (int k = 0; k < missing.length; k++) {
          int j = missing[k];
          kernels.profile(alpha.candidates()[j]).applyAll(computed[k], context.compute());
          values[j] = computed[k];
          if (slots[j] != null) {
            slots[j][bag] = computed[k];
          }
        }
      }
      return values;
    }

    /** Returns the distances to the missing candidates, by candidate and then by instance. */
    private float[][] scan(Instances bag) {
      float[][] distances = new float[missing.length][bag.size()];
      int rows = Math.max(1, BLOCK_VALUES / missing.length);
      for (int from = 0; from < bag.size(); from += rows) {
        int to = Math.min(bag.size(), from + rows);
        float[] block = scanner.get().distances(bag, from, to);
        for (int k = 0; k < missing.length; k++) {
          for (int i = from; i < to; i++) {
            distances[k][i] = block[(i - from) * missing.length + k];
          }
        }
      }
      return distances;
    }
  }
}
