package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.ridge.Algebra;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** A training set in this process, worked on by the run's threads. */
public final class LocalTrainingSet implements TrainingSet {
  /**
   * Sums are split into this many parts whatever the threads, so that rounding is always the same.
   */
  private static final int PARTS = 8;

  private static final int LARGE_SUM = 1 << 19;

  private final Dataset data;
  private final TrainingContext context;
  private final LabelTable labels;

  /** Wraps labelled data. */
  public LocalTrainingSet(Dataset data, LabelTable labels, TrainingContext context) {
    this.data = data;
    this.context = context;
    this.labels = labels;
  }

  @Override
  public LabelTable labels() {
    return labels;
  }

  @Override
  public Dataset fetch(int[] rows) {
    return data.subset(rows);
  }

  @Override
  public int rowsPerJob(int portableRows) {
    return data.size();
  }

  @Override
  public double residentBytes() {
    return Footprint.of(data);
  }

  @Override
  @SuppressWarnings("deprecation") // Deprecated for users only.
  public List<List<ClassScorer>> train(
      List<Member> members, Map<String, String> settings, int atOnce) {
    AtomicInteger done = new AtomicInteger();
    // Fewer members at once leave threads idle, which their scans then take.
    Workers workers =
        atOnce < context.options().threads() ? new Workers(atOnce) : context.workers();
    try (Checkpoint checkpoint = Checkpoint.open(settings, context.options())) {
      return workers.map(
          members.size(),
          m -> {
            Member member = members.get(m);
            List<ClassScorer> scorers =
                checkpoint.step("member/" + m, new ScorerCodec(member), context, () -> run(member));
            context.progress("committee", done.incrementAndGet(), members.size());
            return scorers;
          });
    }
  }

  @Override
  public <R> List<R> run(List<? extends Job<R>> jobs) {
    return context.workers().map(jobs.size(), j -> run(jobs.get(j)));
  }

  private <R> R run(Job<R> job) {
    return job.run(Arrays.stream(job.rows()).mapToObj(data::sample).toList(), context);
  }

  @Override
  public double[] sum(Summation summation) {
    int atOnce = summation.length() > LARGE_SUM ? 2 : PARTS;
    double[] total = new double[summation.length()];
    // A few parts at a time, because each can be large.
    for (int wave = 0; wave < PARTS; wave += atOnce) {
      int first = wave;
      context
          .workers()
          .map(atOnce, p -> sumPart(summation, first + p))
          .forEach(part -> Algebra.addScaled(total, 1, part));
    }

    return total;
  }

  private double[] sumPart(Summation summation, int part) {
    double[] sums = new double[summation.length()];
    summation.add(
        IntStream.iterate(part, row -> row < data.size(), row -> row + PARTS)
            .mapToObj(row -> new Row(row, data.sample(row)))
            .iterator(),
        sums,
        context);
    return sums;
  }
}
