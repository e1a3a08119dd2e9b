package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.boost.internal.committee.CandidateSource.Draw;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewProposer;

/** The sources of candidates for each kind of data: the preset's own mix, or the user's kernels. */
final class SourceMix {
  private static final Spec GAUSSIAN = Spec.of("gaussian");
  private static final Spec LAPLACIAN = Spec.of("laplacian");
  private static final Spec LINEAR = Spec.of("linear");
  private static final double WINDOW_DECAY = 0.5;

  /** Among fewer windows than this, random draws find the unusual ones too. */
  private static final int MANY_WINDOWS = 900;

  /** Distances between many features vary little about their mean, so kernels must be narrower. */
  private static final double BAG_DECAY = 1.5;

  private static final int BAG_WIDTHS = 3;

  private final ViewProposer proposer;
  private final TrainingContext context;
  private final Dataset pilot;

  SourceMix(Dataset pilot, boolean bothStrands, TrainingContext context) {
    proposer = new ViewProposer(pilot, true, bothStrands, context);
    this.context = context;
    this.pilot = pilot;
  }

  /** Returns the sources, drawing on the labels of the given rows alone. */
  List<SourcePool> propose(Dataset seen) {
    TrainingOptions options = context.options();
    List<Spec> kernels = options.kernels().isEmpty() ? List.of(GAUSSIAN) : options.kernels();
    List<ViewPlan> plans =
        proposer.pair(
            ImmutableList.copyOf(Iterables.concat(kernels, options.addedKernels())), seen);
    return switch (pilot.kind()) {
      case SERIES -> List.of(pool(forSeries(plans), 1));
      // Averaging makes motifs of substrings, but blurs windows.
      case STRINGS ->
          List.of(pool(plans.stream().map(plan -> windows(plan, Draw.AVERAGED)).toList(), 1));
      // A learner that combines candidates is meant for the Gaussian kernel, unless the user says
      // otherwise.
      case BAGS ->
          options.kernels().isEmpty()
                  && context.weakLearner().filter(WeakLearner::refines).isEmpty()
              ? mixForBags(plans)
              : List.of(pool(bestMatches(plans), 1));
    };
  }

  /** A member takes about half of a pool's sources, so that members differ. */
  private static SourcePool pool(List<CandidateSource> sources, double share) {
    return new SourcePool(sources, share, Math.max(5, sources.size() / 2));
  }

  private List<CandidateSource> forSeries(List<ViewPlan> plans) {
    List<CandidateSource> sources = new ArrayList<>();
    for (ViewPlan plan : plans) {
      sources.add(windows(plan, Draw.RANDOM));
      if (plan.view().open(context.plugins()).instances(pilot.sample(0)).size() >= MANY_WINDOWS) {
        sources.add(windows(plan, Draw.RARE));
      }
    }
    return sources;
  }

  private CandidateSource windows(ViewPlan plan, Draw draw) {
    return new CandidateSource(
        plan,
        draw,
        Pooling.MAX,
        WINDOW_DECAY,
        (plan.view().spec().name() + " " + factory(plan.view()).family()).strip());
  }

  private static List<CandidateSource> bestMatches(List<ViewPlan> plans) {
    List<CandidateSource> sources = new ArrayList<>();
    for (ViewPlan plan : plans) {
      for (int width = 1; width <= BAG_WIDTHS; width++) {
        addMatches(plan, width * BAG_DECAY, sources, Draw.RANDOM, Draw.AVERAGED);
      }
      addMatches(plan, BAG_DECAY, sources, Draw.RARE, Draw.RARE_AVERAGED);
    }
    return sources;
  }

  private static void addMatches(
      ViewPlan plan, double decay, List<CandidateSource> sources, Draw... draws) {
    for (Draw draw : draws) {
      sources.add(new CandidateSource(plan, draw, Pooling.MAX, decay, "instances"));
    }
  }

  private List<SourcePool> mixForBags(List<ViewPlan> plans) {
    List<CandidateSource> matches = bestMatches(plans);
    List<CandidateSource> means = new ArrayList<>();
    List<CandidateSource> contrasts = new ArrayList<>();
    for (ViewDefinition view :
        plans.stream()
            .filter(plan -> plan.kernel().equals(GAUSSIAN))
            .map(ViewPlan::view)
            .toList()) {
      ViewPlan linear = new ViewPlan(view, LINEAR);
      addMatches(new ViewPlan(view, LAPLACIAN), BAG_DECAY, matches, Draw.RANDOM, Draw.AVERAGED);
      addMatches(
          linear,
          BAG_DECAY,
          matches,
          Draw.RANDOM,
          Draw.AVERAGED,
          Draw.RARE_AVERAGED,
          Draw.AXES,
          Draw.AXES);
      String family = factory(view).family() + " " + view.spec().name();
      means.add(
          new CandidateSource(
              new ViewPlan(view, GAUSSIAN),
              Draw.RARE,
              Pooling.MEAN,
              BAG_DECAY,
              family + ", gaussian"));
      means.add(
          new CandidateSource(linear, Draw.RARE, Pooling.MEAN, BAG_DECAY, family + ", linear"));
      if (view.open(context.plugins()).instances(pilot.sample(0)) instanceof DenseInstances) {
        contrasts.add(
            new CandidateSource(linear, Draw.CONTRASTS, Pooling.MAX, BAG_DECAY, "contrasts"));
      }
    }
    return Stream.of(
            new SourcePool(matches, 0.6, 6),
            new SourcePool(means, 0.3, 2),
            new SourcePool(contrasts, 0.1, 1))
        .filter(pool -> !pool.sources().isEmpty())
        .toList();
  }

  private ViewFactory factory(ViewDefinition view) {
    return context.plugins().views().create(view.spec());
  }
}
