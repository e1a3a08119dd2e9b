package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.memory.Heap;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Checks a plan against the heap. Only the number of members at work at once gives way, so the
 * model stays the same.
 */
final class MemoryPlan {
  private MemoryPlan() {}

  /**
   * Returns how many members fit in the heap at once, or refuses the job.
   *
   * @param wordBytes what a member that counts words holds, if there is one
   */
  static int membersAtOnce(
      Plan plan,
      LabelTable labels,
      List<SourcePool> pools,
      Dataset pilot,
      double resident,
      double wordBytes,
      TrainingContext context) {
    Footprint footprint = new Footprint(pilot, context);
    List<ViewPlan> views =
        pools.stream().flatMap(pool -> pool.sources().stream()).map(CandidateSource::plan).toList();
    ViewPlan heaviest =
        Collections.max(
            views, Comparator.comparingDouble(view -> footprint.bytesPerPosition(view.view())));
    double perPosition = footprint.bytesPerPosition(heaviest.view());
    int threads = context.options().threads();
    // A bag is read, viewed and then dropped; each thread holds one at a time.
    double streaming = threads * 2 * perPosition * Ints.max(labels.sizes());
    double always =
        resident
            + Footprint.of(pilot) * (resident > Footprint.of(pilot) ? 0 : 1)
            + streaming
            + ROW_BYTES * labels.classOf().length;
    double member =
        Math.max(wordBytes, memberBytes(plan.member(), labels, heaviest, footprint, context));
    double patterns =
        Math.min(
                plan.features(),
                (double) plan.members() * plan.member().rounds() * plan.member().columns())
            * 2
            * footprint.patternBytes(heaviest.view());
    Heap.require(
        always + patterns + Math.max(member, fitBytes(plan, labels, threads)),
        "fewer threads, fewer members or a reducer that keeps fewer candidates");
    return (int) Math.min(threads, (Heap.room() - always - patterns) / member);
  }

  /** The label table, the folds and the samplers. */
  private static final double ROW_BYTES = 64;

  private static double memberBytes(
      Plan.MemberPlan plan,
      LabelTable labels,
      ViewPlan view,
      Footprint footprint,
      TrainingContext context) {
    long positions = (long) (plan.rows() * Arrays.stream(labels.sizes()).average().orElseThrow());
    double viewed = positions * footprint.bytesPerPosition(view.view());
    boolean holdsAll = context.weakLearner().filter(WeakLearner::refines).isPresent();
    double tables =
        plan.sources()
            * footprint.tableBytes(
                view, plan.rows(), positions, plan.classes(), plan.candidates() / plan.classes());
    return tables + (holdsAll ? plan.sources() * viewed : Math.min(viewed, (double) plan.bytes()));
  }

  private static double fitBytes(Plan plan, LabelTable labels, int threads) {
    double outputs = labels.targets().length;
    double runs = plan.members() * (outputs == 1 ? 1.0 : plan.member().classes());
    double features =
        Math.min(plan.features(), runs * plan.member().rounds() * plan.member().columns());
    double rows = plan.fitRows();
    double tuning = Math.min(rows, Math.max(plan.tuningRows(), Plan.FEWEST_PER_CLASS * outputs));
    double responses = 2 * Float.BYTES * rows * features;
    double solving = Double.BYTES * (rows * rows + 2 * rows * outputs + 2 * features * outputs);
    double validating =
        Math.min(threads, plan.folds())
            * Double.BYTES
            * (1.5 * tuning * tuning + 3 * tuning * outputs);
    double summing =
        rows < labels.classOf().length
            ? 2.5 * Double.BYTES * (features + outputs) * (features + outputs)
            : 0;
    return responses + Doubles.max(solving, validating, summing);
  }
}
