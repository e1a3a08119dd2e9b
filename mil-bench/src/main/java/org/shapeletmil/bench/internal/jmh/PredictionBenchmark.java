package org.shapeletmil.bench.internal.jmh;

import java.util.List;
import java.util.concurrent.TimeUnit;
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
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.timeseries.Synthetic;

/** The latency of classifying one sample with a model of the default preset. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class PredictionBenchmark {
  private static final int SAMPLES = 60;
  private static final int SERIES_LENGTH = 128;
  private static final int BAG_SIZE = 20;

  /** Series of three classes, or bags of two. */
  @Param({"series", "bags"})
  public String data;

  /** The compute back end. */
  @Param({"simd", "scalar"})
  public String compute;

  private Model model;
  private List<Sample> samples;
  private int next;

  /** Trains the model. */
  @Setup
  public void train() {
    model = Mil.trainer().option("compute", compute).build().train(generate(1));
    samples = generate(2).samples();
  }

  /** Classifies the next of some unseen samples. */
  @Benchmark
  public Prediction predict() {
    next = (next + 1) % samples.size();
    return model.predict(samples.get(next));
  }

  private Dataset generate(long seed) {
    return data.equals("bags")
        ? Synthetic.bags(SAMPLES, BAG_SIZE, seed)
        : Synthetic.cylinderBellFunnel(SAMPLES, SERIES_LENGTH, seed);
  }
}
