package org.shapeletmil.boost.internal.committee;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.checkpoint.Checkpoint;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** A training set in this process, worked on by the run's threads. */
public final class LocalTrainingSet implements TrainingSet {
  /**
   * Sums are split into this many parts whatever the threads, so that rounding is always the same.
   */
  private static final int PARTS = 8;

  private final Dataset data;
  private final TrainingContext context;
  private final Checkpoint checkpoint;

  /** Wraps labelled data. */
  public LocalTrainingSet(Dataset data, TrainingContext context, Checkpoint checkpoint) {
    this.data = data;
    this.context = context;
    this.checkpoint = checkpoint;
  }

  @Override
  public LabelTable labels() {
    return LabelTable.of(data);
  }

  @Override
  public Dataset fetch(int[] rows) {
    return data.subset(rows);
  }

  @Override
  public List<List<ClassScorer>> train(List<Member> members) {
    AtomicInteger done = new AtomicInteger();
    return context
        .workers()
        .map(
            members.size(),
            m -> {
              Member member = members.get(m);
              List<ClassScorer> votes =
                  checkpoint.step(
                      "member/" + m, new ScorerCodec(member), context, () -> run(member));
              context.progress("committee", done.incrementAndGet(), members.size());
              return votes;
            });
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
    double[] total = new double[summation.length()];
    for (double[] part : context.workers().map(PARTS, p -> sumPart(summation, p))) {
      Arrays.setAll(total, i -> total[i] + part[i]);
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
