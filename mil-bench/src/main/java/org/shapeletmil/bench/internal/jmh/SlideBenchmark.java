package org.shapeletmil.bench.internal.jmh;

import java.util.Random;
import java.util.concurrent.TimeUnit;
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
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.boost.Mil;

/**
 * Predicting one bag of a slide's size from memory, on one thread. The yardstick is ND4J's bare
 * product of its instances with as many patterns as the model has.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class SlideBenchmark {
  private static final int INSTANCES = 2000;
  private static final int FEATURES = 512;
  private static final int TRAINING_BAGS = 40;
  private static final int TRAINING_INSTANCES = 400;

  /** The size of the committee, which decides that of the model. */
  @Param({"4", "48"})
  public int members;

  private Model model;
  private Bag bag;
  private INDArray instances;
  private INDArray patterns;
  private INDArray product;

  /** Trains the model, and allocates the matrices in the order that the BLAS prefers. */
  @Setup
  public void prepare() {
    Random random = new Random(1);
    Dataset.Builder data = Dataset.builder();
    for (int i = 0; i < TRAINING_BAGS; i++) {
      data.add(bag(TRAINING_INSTANCES, 1.5f * (i % 2), random), String.valueOf(i % 2));
    }
    model = Mil.trainer().option("members", members).build().train(data.build());
    bag = bag(INSTANCES, 0, random);
    int count = model.shapelets().stream().mapToInt(one -> one.patterns().size()).sum();
    System.out.println(count + " patterns");
    instances = Nd4j.rand(DataType.FLOAT, INSTANCES, FEATURES).dup('f');
    patterns = Nd4j.rand(DataType.FLOAT, FEATURES, count).dup('f');
    product = Nd4j.create(DataType.FLOAT, new long[] {INSTANCES, count}, 'f');
    Nd4j.factory().blas().setMaxThreads(1);
  }

  /** Scaling, matching, pooling, the score and the check for unfamiliar samples. */
  @Benchmark
  public Prediction predict() {
    return model.predict(bag);
  }

  /** The product alone, in single precision. */
  @Benchmark
  public INDArray bareGemm() {
    return Nd4j.gemm(instances, patterns, product, false, false, 1, 0);
  }

  /** Returns noise in which one instance in 200 is shifted in 32 features. */
  private static Bag bag(int size, float shift, Random random) {
    float[] values = new float[size * FEATURES];
    for (int k = 0; k < values.length; k++) {
      boolean shifted = k / FEATURES % 200 == 0 && k % FEATURES < 32;
      values[k] = (float) random.nextGaussian() + (shifted ? shift : 0);
    }
    return Bag.ofFloats(values, FEATURES);
  }
}
