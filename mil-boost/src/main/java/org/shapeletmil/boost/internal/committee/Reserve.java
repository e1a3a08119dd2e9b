package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.boost.internal.Deadline;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;

/**
 * Keeps back from a time limit what the final fit will need to match the selected shapelets with
 * its rows. With a slow kernel, that takes about as long as selecting them did.
 */
final class Reserve {
  /** The cost is measured after this part of the limit, and again whenever the time has doubled. */
  private static final int FIRST_PART = 16;

  private static final int PROBED_ROWS = 3;

  private final Deadline deadline;
  private final Dataset data;
  private final TrainingContext context;
  private final List<ClassScorer> found = new ArrayList<>();
  private long next;

  Reserve(Deadline deadline, Dataset data, TrainingContext context) {
    this.deadline = deadline;
    this.data = data;
    this.context = context;
    next = deadline.limit() / FIRST_PART;
  }

  /** Takes note of what a member selected. */
  synchronized void add(Member member, List<ClassScorer> scorers) {
    found.addAll(scorers);
    double elapsed = deadline.elapsed();
    if (elapsed < next || found.isEmpty() || context.interruption().isPresent()) {
      return;
    }
    next = (long) (2 * elapsed);
    double cost = nanosPerPosition() * Arrays.stream(member.labels().sizes()).asLongStream().sum();
    // Rows outside the member's fold are all that it has, but the fit takes any.
    cost *= Math.min(data.size(), member.plan().rows()) / (double) member.rows().length;
    cost /= context.options().threads();
    // The cost grows with the time spent selecting, and at most doubles before it is measured
    // again.
    deadline.reserve((long) Math.min(2 * cost, deadline.limit() * cost / (elapsed + cost)));
  }

  private double nanosPerPosition() {
    var bank = new ShapeletBank(ClassScorer.shapelets(found), context.plugins(), context.compute());
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < PROBED_ROWS; k++) {
      Sample sample = data.sample(k * data.size() / PROBED_ROWS);
      long start = System.nanoTime();
      bank.responses(sample);
      least = Math.min(least, (System.nanoTime() - start) / (double) sample.size());
    }
    return least;
  }

  /** Gives the time back, once selection is over. */
  void release() {
    deadline.reserve(0);
  }
}
