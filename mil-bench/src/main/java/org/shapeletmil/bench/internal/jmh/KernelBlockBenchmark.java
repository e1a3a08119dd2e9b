package org.shapeletmil.bench.internal.jmh;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * The Gaussian block on one thread: each pattern's largest kernel value in each of 100 bags of 200
 * instances. The yardstick is ND4J's bare matrix product of the same shape.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class KernelBlockBenchmark {
  private static final int BAGS = 100;
  private static final int BAG_SIZE = 200;
  private static final int DIMENSION = 64;
  private static final int PATTERNS = 200;

  /** Bags, and a scanner for them on one back end. */
  @State(Scope.Thread)
  public static class Block {
    /** The compute back end. */
    @Param({"simd", "scalar", "nd4j"})
    public String compute;

    /** Sliding windows of a series, or the rows of a bag of vectors. */
    @Param({"windows", "rows"})
    public String layout;

    private ComputeBackend backend;
    private PatternScanner scanner;
    private Profile profile;
    private List<Instances> bags;

    /** Generates the bags and packs the patterns. */
    @Setup
    public void prepare() {
      SplittableRandom random = new SplittableRandom(1);
      Plugins plugins = Plugins.load();
      backend = plugins.computeBackends().create(Spec.of(compute));
      if (compute.equals("nd4j")) {
        useOneThread();
      }
      Kernel<?> kernel = plugins.kernels().create(Spec.parse("gaussian:mean=true"));
      profile = kernel.profile(DIMENSION);
      List<Instance> patterns =
          Stream.<Instance>generate(() -> new Instance.Dense(values(DIMENSION, random)))
              .limit(PATTERNS)
              .toList();
      scanner = PatternScanner.of(kernel, patterns, backend);
      bags = Stream.generate(() -> bag(random)).limit(BAGS).toList();
    }

    private Instances bag(SplittableRandom random) {
      if (layout.equals("rows")) {
        return DenseInstances.ofRows(values(BAG_SIZE * DIMENSION, random), DIMENSION);
      }
      float[] series = values(BAG_SIZE + DIMENSION - 1, random);
      float[] rows = new float[BAG_SIZE * DIMENSION];
      for (int i = 0; i < BAG_SIZE; i++) {
        System.arraycopy(series, i, rows, i * DIMENSION, DIMENSION);
      }
      DenseInstances copied = DenseInstances.ofRows(rows, DIMENSION);
      return new DenseInstances(
          series, BAG_SIZE, DIMENSION, 1, 1, copied.shift(), copied.scale(), copied.squaredNorms());
    }
  }

  /** Operands and a result that already lie in native memory. */
  @State(Scope.Thread)
  public static class Matrices {
    private INDArray instances;
    private INDArray patterns;
    private INDArray product;

    /** Allocates them in the order that the BLAS prefers. */
    @Setup
    public void prepare() {
      instances = Nd4j.rand(DataType.FLOAT, BAGS * BAG_SIZE, DIMENSION).dup('f');
      patterns = Nd4j.rand(DataType.FLOAT, DIMENSION, PATTERNS).dup('f');
      product = Nd4j.create(DataType.FLOAT, new long[] {BAGS * BAG_SIZE, PATTERNS}, 'f');
      useOneThread();
    }
  }

  /** As training does it: the nearest instance, then one exponential for each bag and pattern. */
  @Benchmark
  public float[][] gaussian(Block block) {
    float[][] responses = new float[BAGS][];
    for (int b = 0; b < BAGS; b++) {
      responses[b] = block.scanner.nearest(block.bags.get(b));
      block.profile.applyAll(responses[b], block.backend);
    }
    return responses;
  }

  /** The product alone, in single precision. */
  @Benchmark
  public INDArray bareGemm(Matrices matrices) {
    return Nd4j.gemm(matrices.instances, matrices.patterns, matrices.product, false, false, 1, 0);
  }

  private static void useOneThread() {
    Nd4j.factory().blas().setMaxThreads(1);
  }

  private static float[] values(int length, SplittableRandom random) {
    float[] values = new float[length];
    for (int j = 0; j < length; j++) {
      values[j] = (float) random.nextGaussian();
    }
    return values;
  }
}
