package org.shapeletmil.boost.internal.recipe;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewProposer;

/** Series, as their windows: random and unusual ones, with their best matches and their wins. */
record SeriesRecipe(Run run) implements Recipe {
  /** Among fewer windows than this, random draws find the unusual ones too. */
  private static final int MANY_WINDOWS = 900;

  /** A limit of up to so many shapelets is better filled from many views. */
  private static final int FEW_SHAPELETS = 100;

  /** About so many values are in a window. */
  private static final double WINDOW_VALUES = 12;

  /**
   * Under so wide a kernel, a response changes almost in proportion over all the data, yet stays
   * bounded beyond it.
   */
  private static final double WIDE_DECAY = 0.03;

  /** The families of a series see one signal and help each other, so they are weighed gently. */
  @Override
  public Budgets budgets() {
    double length = run.strata().meanSize();
    double richness = run.strata().schema().dimension() * Math.max(1, length / 256);
    // Each source views the rows anew, while further candidates share one scan. Only channels,
    // numbers and above all models of few shapelets gain from more sources.
    boolean few =
        run.context().options().maxShapelets().filter(most -> most <= FEW_SHAPELETS).isPresent();
    boolean plain = run.strata().schema().dimension() == 1 && run.strata().outcomes().isEmpty();
    return new Budgets(
        /* rows= */ 128,
        /* sources= */ few ? 10 : plain ? 2 : 4,
        /* candidates= */ few ? 20 : plain ? 64 : 40,
        /* rounds= */ 7,
        /* columns= */ 4,
        /* portableRows= */ 1000,
        /* sharpness= */ 7,
        /* matching= */ WINDOW_VALUES * length,
        richness);
  }

  @Override
  public List<Crew> crews(Pilot pilot, Plan plan) {
    Dataset data = pilot.data();
    ViewProposer proposer = new ViewProposer(data, true, false, run.context());
    Supplier<List<SourcePool>> shared = Suppliers.memoize(() -> pools(proposer.pair(), data));
    // Channels are screened by the labels, so for each fold without its own.
    IntFunction<List<SourcePool>> pools =
        fold -> {
          if (data.schema().dimension() == 1) {
            return shared.get();
          }
          Dataset seen = pilot.without(fold, run.folds());
          return pools(proposer.pair(seen, TellingChannels.shares(seen)), data);
        };
    return List.of(Crew.of(plan, pools, Crew.Harvest.WITH_WINS, /* workingBytes= */ 0, run));
  }

  private List<SourcePool> pools(List<ViewPlan> views, Dataset pilot) {
    Plugins plugins = run.context().plugins();
    List<CandidateSource> sources = new ArrayList<>();
    for (ViewPlan view : views) {
      sources.add(CandidateSource.ofWindows(view, Draw.RANDOM, plugins));
      if (view.view().open(plugins).instances(pilot.sample(0)).size() >= MANY_WINDOWS) {
        sources.add(CandidateSource.ofWindows(view, Draw.RARE, plugins));
      }
    }
    if (run.strata().outcomes().isEmpty()) {
      return SourcePool.single(sources);
    }
    // A class turns on whether a pattern is there, but a number also on how large it is.
    List<CandidateSource> wide =
        views.stream()
            .map(view -> CandidateSource.ofWindows(view, Draw.RANDOM, plugins))
            .map(
                one ->
                    new CandidateSource(
                        one.plan(), one.draw(), one.pooling(), WIDE_DECAY, "wide " + one.family()))
            .toList();
    int perMember = budgets().sources();
    return List.of(
        new SourcePool(sources, /* share= */ 1, perMember),
        new SourcePool(wide, /* share= */ 1, perMember));
  }
}
