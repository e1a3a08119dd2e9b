package org.shapeletmil.boost.internal.views;

import java.util.Arrays;
import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Spec;

/**
 * Each candidate's extreme distances to each training bag. That is all that is kept of the kernel
 * matrix, and it serves every kernel width.
 *
 * @param plan the view and its kernel
 * @param bags the training bags in that view
 * @param patterns the candidates
 * @param scanner measures the distances to them
 * @param nearest the smallest distances, by bag and then by candidate
 * @param farthest the largest likewise, which the start -e_z needs; or no rows
 */
public record DistanceTable(
    ViewPlan plan,
    List<Instances> bags,
    List<Instance> patterns,
    PatternScanner scanner,
    float[][] nearest,
    float[][] farthest) {

  /** Scans every bag for the patterns. */
  public static DistanceTable scan(
      ViewPlan plan,
      List<Instances> bags,
      List<Instance> patterns,
      boolean withFarthest,
      TrainingContext context) {
    DistanceTable table = empty(plan, bags, patterns, withFarthest, context);
    context.workers().forEach(bags.size(), position -> table.fill(bags.get(position), position));
    return table;
  }

  /** Returns a table whose rows are yet to be {@linkplain #fill filled}. */
  static DistanceTable empty(
      ViewPlan plan,
      List<Instances> bags,
      List<Instance> patterns,
      boolean withFarthest,
      TrainingContext context) {
    PatternScanner scanner =
        PatternScanner.of(
            context.plugins().kernels().create(plan.kernel()), patterns, context.compute());
    return new DistanceTable(
        plan,
        bags,
        patterns,
        scanner,
        new float[bags.size()][],
        new float[withFarthest ? bags.size() : 0][]);
  }

  void fill(Instances bag, int position) {
    if (farthest.length > 0) {
      PatternScanner.Extremes extremes = scanner.extremes(bag);
      nearest[position] = extremes.nearest();
      farthest[position] = extremes.farthest();
    } else {
      nearest[position] = scanner.nearest(bag);
    }
    plan.requireFinite(nearest[position]);
  }

  /** Returns the responses under a kernel that differs from the plan's at most in its width. */
  public ResponseTable responses(Spec kernel, TrainingContext context) {
    boolean sameDistance =
        kernel.equals(plan.kernel())
            || !plan.distanceDependsOnWidth(patterns.get(0), context.plugins());
    return ResponseTable.ofBestMatches(
        sameDistance ? this : rescanned(kernel, patterns, context),
        CandidateKernels.shared(kernel, patterns, context.plugins()),
        context);
  }

  /** Returns the responses that a weak learner works on, which may have a dictionary of its own. */
  public ResponseTable responses(
      Spec kernel, WeakLearner learner, long seed, TrainingContext context) {
    WeakLearner.Dictionary usual = new WeakLearner.Dictionary(kernel, patterns);
    WeakLearner.Dictionary chosen = learner.dictionary(usual, seed, context.plugins());
    return (chosen.equals(usual) ? this : rescanned(chosen.kernel(), chosen.patterns(), context))
        .responses(chosen.kernel(), context);
  }

  private DistanceTable rescanned(Spec kernel, List<Instance> others, TrainingContext context) {
    return scan(new ViewPlan(plan.view(), kernel), bags, others, farthest.length > 0, context);
  }

  /** Returns each candidate's smallest distance, averaged over the bags. */
  double[] meanNearest() {
    double[] means = new double[patterns.size()];
    for (float[] row : nearest) {
      for (int z = 0; z < means.length; z++) {
        means[z] += row[z];
      }
    }
    Arrays.setAll(means, z -> means[z] / nearest.length);
    return means;
  }
}
