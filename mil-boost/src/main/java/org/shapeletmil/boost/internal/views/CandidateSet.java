package org.shapeletmil.boost.internal.views;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * One view's training bags and candidates, with each candidate's extreme distances to each bag.
 * That is all that is kept of the kernel matrix, and it serves every kernel width.
 */
public final class CandidateSet {
  private final ViewPlan plan;
  private final List<Instances> bags;
  private final List<Instance> patterns;
  private final boolean withFarthest;
  private final TrainingContext context;
  private final Kernel<?> kernel;
  private final PatternScanner scanner;
  private final float[][] nearest;
  private final float[][] farthest;

  /**
   * Scans every bag for the patterns.
   *
   * @param withFarthest whether to keep the largest distances too, which the start -e_z needs
   */
  public CandidateSet(
      ViewPlan plan,
      List<Instances> bags,
      List<Instance> patterns,
      boolean withFarthest,
      TrainingContext context) {
    this.plan = plan;
    this.bags = bags;
    this.patterns = patterns;
    this.withFarthest = withFarthest;
    this.context = context;
    kernel = context.plugins().kernels().create(plan.kernel());
    scanner = PatternScanner.of(kernel, patterns, context.compute());
    nearest = new float[bags.size()][];
    farthest = new float[withFarthest ? bags.size() : 0][];
    context.workers().forEach(bags.size(), this::scan);
  }

  /** Reduces each class's instances to candidates, and leaves out repeats. */
  public static List<Instance> reduce(
      ViewPlan plan,
      List<List<Instances>> bagsByClass,
      Reducer reducer,
      int perClass,
      long seed,
      TrainingContext context) {
    Kernel<?> kernel = context.plugins().kernels().create(plan.kernel());
    return context
        .workers()
        .map(
            bagsByClass.size(),
            c ->
                reducer.reduce(
                    new Reducer.Task(
                        bagsByClass.get(c),
                        perClass,
                        kernel,
                        context.compute(),
                        Seeds.of(seed, "class", c))))
        .stream()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private void scan(int bag) {
    if (withFarthest) {
      PatternScanner.Extremes extremes = scanner.extremes(bags.get(bag));
      nearest[bag] = extremes.nearest();
      farthest[bag] = extremes.farthest();
    } else {
      nearest[bag] = scanner.nearest(bags.get(bag));
    }
    for (float distance : nearest[bag]) {
      if (!Float.isFinite(distance)) {
        throw new InputException(
            "the data's values are too large for the view '"
                + plan.view().spec()
                + "'; rescale them");
      }
    }
  }

  /** Returns whether the kernel has a width that the user left open. */
  public boolean hasOpenWidth() {
    return context.plugins().kernels().leavesOpen(plan.kernel(), ViewPlan.GAMMA);
  }

  /** Returns the kernel with this gamma, if its width is open. */
  public Spec kernelAt(double gamma) {
    return hasOpenWidth() ? plan.kernel().with(ViewPlan.GAMMA, gamma) : plan.kernel();
  }

  /**
   * Returns the responses with widths at which a mean best match responds with {@code exp(-decay)}.
   * A kernel that is not exponential, or whose width is set, stays as it is. Each candidate gets a
   * width of its own, unless the learner combines candidates, which takes one kernel.
   */
  public ResponseTable responsesFromData(double decay, WeakLearner learner, long seed) {
    Profile[] unit = profiles(context.plugins().kernels().create(kernelAt(1)));
    if (!hasOpenWidth() || unit[0].rate().isEmpty()) {
      return responses(plan.kernel(), learner, seed);
    }
    Widths widths =
        new Widths(
            Arrays.stream(unit).mapToDouble(profile -> profile.rate().orElseThrow()).toArray(),
            nearest,
            decay);
    if (learner.refines()) {
      return responses(kernelAt(widths.commonGamma()), learner, seed);
    }
    Profile[] own = new Profile[unit.length];
    Arrays.setAll(own, z -> Profile.exponential(unit[z].measure(), widths.rate(z)));
    return new ResponseTable(this, kernel, own, z -> kernelAt(widths.gamma(z)), context);
  }

  private Profile[] profiles(Kernel<?> of) {
    Map<Integer, Profile> byDimension = new HashMap<>();
    return patterns.stream()
        .map(pattern -> byDimension.computeIfAbsent(pattern.dimension(), of::profile))
        .toArray(Profile[]::new);
  }

  /** Returns the responses under a kernel that differs from the plan's at most in its width. */
  public ResponseTable responses(Spec spec) {
    Profile profile = kernel.profile(patterns.get(0).dimension());
    boolean sameDistance =
        spec.equals(plan.kernel())
            || profile.measure() != Measure.CUSTOM
            || profile.rate().isPresent();
    Kernel<?> chosen = context.plugins().kernels().create(spec);
    return new ResponseTable(
        sameDistance ? this : rescanned(spec, patterns),
        chosen,
        profiles(chosen),
        z -> spec,
        context);
  }

  /** Returns the responses that a weak learner works on, which may have a dictionary of its own. */
  public ResponseTable responses(Spec spec, WeakLearner learner, long seed) {
    WeakLearner.Dictionary usual = new WeakLearner.Dictionary(spec, patterns);
    WeakLearner.Dictionary chosen = learner.dictionary(usual, seed, context.plugins());
    return chosen.equals(usual)
        ? responses(spec)
        : rescanned(chosen.kernel(), chosen.patterns()).responses(chosen.kernel());
  }

  private CandidateSet rescanned(Spec spec, List<Instance> others) {
    return new CandidateSet(new ViewPlan(plan.view(), spec), bags, others, withFarthest, context);
  }

  ViewDefinition view() {
    return plan.view();
  }

  List<Instances> bags() {
    return bags;
  }

  List<Instance> patterns() {
    return patterns;
  }

  PatternScanner scanner() {
    return scanner;
  }

  float[][] nearest() {
    return nearest;
  }

  /** Returns no rows if the largest distances were not kept. */
  float[][] farthest() {
    return farthest;
  }
}
