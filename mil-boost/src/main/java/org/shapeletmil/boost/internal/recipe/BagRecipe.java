package org.shapeletmil.boost.internal.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewProposer;

/**
 * Bags of vectors: best and mean matches to their instances under every kernel, and directions
 * under the linear one.
 */
record BagRecipe(Run run) implements Recipe {
  /** Distances between many features vary little about their mean, so kernels must be narrower. */
  private static final double DECAY = 1.5;

  private static final int WIDTHS = 3;

  /** Most families see only noise, so they are weighed sharply. */
  @Override
  public Budgets budgets() {
    return new Budgets(
        /* rows= */ 200,
        /* sources= */ 6,
        /* candidates= */ 32,
        /* rounds= */ 5,
        /* columns= */ 2,
        /* portableRows= */ 1000,
        /* sharpness= */ 16,
        /* matching= */ run.strata().meanValues(),
        /* richness= */ 1);
  }

  /** Keeps evenly spaced instances of dense bags. */
  @Override
  public Dataset abridged(Dataset data, double values) {
    int most = (int) Math.max(1, values / data.schema().dimension());
    return data.schema().sparse()
        ? data
        : data.withSamples(row -> thin((Bag) data.sample(row), most));
  }

  private static Bag thin(Bag bag, int most) {
    IntStream spaced = IntStream.range(0, most).map(k -> (int) ((long) k * bag.size() / most));
    return bag.size() <= most ? bag : bag.select(spaced.toArray());
  }

  @Override
  public List<Crew> crews(Pilot pilot, Plan plan) {
    TrainingContext context = run.context();
    List<ViewPlan> general = new ViewProposer(pilot.data(), true, false, context).pair();
    Optional<Spec> linear = OwnKernels.linear("axes and contrasts between the classes", run);
    List<CandidateSource> matches = new ArrayList<>();
    List<CandidateSource> means = new ArrayList<>();
    List<CandidateSource> contrasts = new ArrayList<>();
    List<CandidateSource> screened = new ArrayList<>();
    for (ViewPlan one : general) {
      for (int width = 1; width <= WIDTHS; width++) {
        matches.addAll(bestMatches(one, width * DECAY, Draw.RANDOM, Draw.AVERAGED));
      }
      matches.addAll(bestMatches(one, DECAY, Draw.RARE, Draw.RARE_AVERAGED));
      means.add(meanMatches(one));
    }
    for (ViewDefinition view : general.stream().map(ViewPlan::view).distinct().toList()) {
      if (OwnKernels.forbiddenBy(context).isEmpty()) {
        ViewPlan laplacian = new ViewPlan(view, Spec.of("laplacian"));
        ViewPlan dot = new ViewPlan(view, OwnKernels.LINEAR);
        matches.addAll(bestMatches(laplacian, DECAY, Draw.RANDOM, Draw.AVERAGED));
        matches.addAll(bestMatches(dot, DECAY, Draw.RANDOM, Draw.AVERAGED, Draw.RARE_AVERAGED));
        means.add(meanMatches(dot));
      }
      if (linear.isPresent()) {
        ViewPlan dot = new ViewPlan(view, linear.get());
        screened.add(
            new CandidateSource(dot, new TellingFeatures(), Pooling.MAX, DECAY, "screened"));
        if (view.open(context.plugins()).instances(pilot.data().sample(0))
            instanceof DenseInstances) {
          contrasts.add(new CandidateSource(dot, new Contrasts(), Pooling.MAX, DECAY, "contrasts"));
        }
      }
    }
    List<SourcePool> pools =
        Stream.of(
                new SourcePool(matches, /* share= */ 0.6, /* perMember= */ 6),
                new SourcePool(means, /* share= */ 0.3, /* perMember= */ 2),
                new SourcePool(contrasts, /* share= */ 0.1, /* perMember= */ 1),
                new SourcePool(screened, /* share= */ 0.1, /* perMember= */ 1))
            .filter(pool -> !pool.sources().isEmpty())
            .toList();
    double bytes =
        TellingFeatures.bytes(plan.member().classes(), run.strata().schema().dimension());
    return List.of(Crew.of(plan, fold -> pools, Crew.Harvest.AS_SELECTED, bytes, run));
  }

  private static List<CandidateSource> bestMatches(ViewPlan plan, double decay, Draw... draws) {
    return Arrays.stream(draws)
        .map(draw -> new CandidateSource(plan, draw, Pooling.MAX, decay, "instances"))
        .toList();
  }

  private CandidateSource meanMatches(ViewPlan plan) {
    Spec view = plan.view().spec();
    String own = run.context().plugins().views().create(view).family();
    String family = own + " " + view.name() + ", " + plan.kernel().name();
    return new CandidateSource(plan, Draw.RARE, Pooling.MEAN, DECAY, family);
  }
}
