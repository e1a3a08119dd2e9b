package org.shapeletmil.boost.internal.views;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.plugin.Spec;

/**
 * Makes response tables with kernel widths from the data: those at which a mean best match responds
 * with exp(-decay) of the peak. Each candidate gets a width of its own, unless the weak learner
 * combines candidates, which takes one kernel. A width that the user set stays as it is.
 */
public final class WidthTuner {
  /** Below this mean distance, the sharpness would overflow single precision. */
  private static final double EXACT = 1e-30;

  private final ViewPlan plan;
  private final List<Instance> patterns;
  private final double decay;
  private final TrainingContext context;
  private final Optional<OpenWidth> width;

  /** Prepares for the candidates of one view. */
  public WidthTuner(ViewPlan plan, List<Instance> patterns, double decay, TrainingContext context) {
    this.plan = plan;
    this.patterns = patterns;
    this.decay = decay;
    this.context = context;
    width = OpenWidth.of(plan.kernel(), context.plugins());
  }

  /**
   * Returns the candidates' responses to some samples. Only best matches can be combined by a weak
   * learner. Any other pooling is left to the model's own scan, with the widths of the best matches
   * in the bags that are held.
   */
  public PendingTable responses(Pooling pooling, ViewedBags bags, WeakLearner learner, long seed) {
    return pooling == Pooling.MAX
        ? bestMatches(bags.all(), learner, seed)
        : PendingTable.alone(
            () ->
                ResponseTable.pooled(
                    plan, patterns, kernels(bags), pooling, bags.samples(), context));
  }

  private IntFunction<Spec> kernels(ViewedBags bags) {
    if (width.isEmpty()) {
      return candidate -> plan.kernel();
    }
    return plan.distanceDependsOnWidth(patterns.get(0), context.plugins())
        ? new WidthSearch(plan.view(), width.get(), patterns, decay, context)
            .bestMatches(bags.held())
            .kernels()
        : ownKernels(DistanceTable.scan(plan, bags.held(), patterns, false, context), width.get())
            .specs();
  }

  private PendingTable bestMatches(List<Instances> bags, WeakLearner learner, long seed) {
    if (width.isPresent() && plan.distanceDependsOnWidth(patterns.get(0), context.plugins())) {
      return PendingTable.alone(() -> search(width.get(), bags, learner, seed));
    }
    DistanceTable table = DistanceTable.empty(plan, bags, patterns, false, context);
    return new PendingTable(table::fill, () -> tune(table, learner, seed));
  }

  private ResponseTable search(
      OpenWidth open, List<Instances> bags, WeakLearner learner, long seed) {
    WidthSearch search = new WidthSearch(plan.view(), open, patterns, decay, context);
    if (!learner.refines()) {
      return search.bestMatches(bags);
    }
    Spec kernel = open.at(search.commonSharpness(bags));
    return DistanceTable.scan(new ViewPlan(plan.view(), kernel), bags, patterns, false, context)
        .responses(kernel, learner, seed, context);
  }

  private ResponseTable tune(DistanceTable table, WeakLearner learner, long seed) {
    if (width.isEmpty()) {
      return table.responses(plan.kernel(), learner, seed, context);
    }
    return learner.refines()
        ? table.responses(
            width.get().at(sharpness(Stats.meanOf(reaches(table, width.get())))),
            learner,
            seed,
            context)
        : ResponseTable.ofBestMatches(table, ownKernels(table, width.get()), context);
  }

  private CandidateKernels ownKernels(DistanceTable table, OpenWidth open) {
    CandidateKernels unit = CandidateKernels.shared(open.at(1), patterns, context.plugins());
    double[] sharpness = Arrays.stream(reaches(table, open)).map(WidthTuner::sharpness).toArray();
    Profile[] profiles = new Profile[sharpness.length];
    for (int z = 0; z < profiles.length; z++) {
      Profile plain = unit.profile(z);
      profiles[z] =
          plain.rate().isPresent()
              ? Profile.exponential(plain.measure(), sharpness[z] * plain.rate().getAsDouble())
              : context
                  .plugins()
                  .kernels()
                  .create(open.at(sharpness[z]))
                  .profile(patterns.get(z).dimension());
    }
    return new CandidateKernels(z -> open.at(sharpness[z]), profiles);
  }

  /**
   * Returns each candidate's mean best match, in units of the distance at which the decay is
   * reached.
   */
  private double[] reaches(DistanceTable table, OpenWidth open) {
    CandidateKernels unit = CandidateKernels.shared(open.at(1), patterns, context.plugins());
    IdentityHashMap<Profile, Double> decayed = new IdentityHashMap<>();
    double[] means = table.meanNearest();
    Arrays.setAll(
        means, z -> means[z] / decayed.computeIfAbsent(unit.profile(z), this::decayDistance));
    return means;
  }

  private double decayDistance(Profile profile) {
    return profile.rate().isPresent()
        ? decay / profile.rate().getAsDouble()
        : Falloff.solve(distance -> Falloff.of(profile.apply(distance), profile.apply(0)), decay)
            .orElse(decay);
  }

  static double sharpness(double reach) {
    return reach > EXACT ? OpenWidth.rounded(1 / reach) : 1;
  }
}
