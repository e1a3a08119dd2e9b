package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.List;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.memory.Heap;
import org.shapeletmil.boost.internal.recipe.Crew;
import org.shapeletmil.boost.internal.recipe.MemberPlan;
import org.shapeletmil.boost.internal.recipe.Pilot;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Checks a plan against the heap. Only the number of members at work at once gives way, so the
 * model stays the same.
 */
final class MemoryPlan {
  /** The label tables, the folds, the samplers and the targets. */
  private static final double ROW_BYTES = 64;

  /** A block as responses, standardised, and on its way to a file. */
  private static final double BLOCK_BYTES = 3.0 * Float.BYTES * BlockMaker.MOST_VALUES;

  private MemoryPlan() {}

  /** Returns how many members fit in the heap at once, or refuses the job. */
  static int membersAtOnce(Plan plan, List<Crew> crews, Pilot pilot, double resident, Run run) {
    LabelTable labels = run.strata();
    TrainingContext context = run.context();
    Footprint footprint = new Footprint(pilot.data(), context);
    int threads = context.options().threads();
    double streaming = 0;
    double patterns = 0;
    double member = 0;
    for (Crew crew : crews) {
      MemberPlan each = crew.plan();
      ViewPlan view =
          crew.views()
              .max(Comparator.comparingDouble(one -> footprint.bytesPerPosition(one.view())))
              .orElseThrow();
      // A bag is read, viewed and then dropped; each thread holds one at a time.
      double perPosition = footprint.bytesPerPosition(view.view());
      streaming = Math.max(streaming, threads * 2 * perPosition * Ints.max(labels.sizes()));
      double selected =
          Math.min(plan.features(), (double) crew.members() * each.rounds() * each.columns());
      patterns += crew.keptBytes() + 2 * selected * footprint.patternBytes(view.view());

      int rows = Math.min(each.rows(), labels.classOf().length);
      long positions = (long) (rows * labels.meanSize());
      int perClass = each.candidates() / each.classes();
      double tables = footprint.tableBytes(view, rows, positions, each.classes(), perClass);
      double viewed =
          context.weakLearner().filter(WeakLearner::refines).isPresent()
              ? each.sources() * perPosition * positions
              : Math.min(perPosition * positions, (double) each.bytes());
      member = Math.max(member, crew.workingBytes() + each.sources() * tables + viewed);
    }
    double always =
        Math.max(resident, Footprint.of(pilot.data()))
            + ROW_BYTES * labels.classOf().length
            + streaming
            + patterns;
    Heap.require(
        always + Math.max(member, fitBytes(plan, labels, threads)),
        "fewer threads, fewer members or a reducer that keeps fewer candidates");
    return (int) Math.min(threads, (Heap.room() - always) / member);
  }

  private static double fitBytes(Plan plan, LabelTable labels, int threads) {
    double outputs = labels.targets().length;
    double runs = plan.members() * (outputs == 1 ? 1.0 : plan.member().classes());
    double features =
        Math.min(plan.features(), runs * plan.member().rounds() * plan.member().columns());
    double all = labels.classOf().length;
    double fewest = Run.FEWEST_PER_CLASS * outputs;
    double rows = Math.min(all, Math.max(Held.MOST_ROWS, fewest));
    double responses = 2 * Float.BYTES * rows * features;
    double products = Double.BYTES * rows * rows / 2;
    // For each penalty that is tried at once: a factor, its inverse, and the rows' scores.
    double validating =
        Math.min(threads, Run.FOLDS) * Double.BYTES * (1.5 * rows * rows + 3 * rows * outputs);
    double solving =
        products
            + Double.BYTES * 2 * (rows + features) * outputs
            + (rows < all ? BLOCK_BYTES + 5 * Double.BYTES * features * outputs : 0);
    return responses + products + Math.max(solving, validating);
  }
}
