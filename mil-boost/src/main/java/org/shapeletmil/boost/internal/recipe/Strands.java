package org.shapeletmil.boost.internal.recipe;

import com.google.common.collect.Lists;
import com.google.common.math.PairedStatsAccumulator;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewProvider;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.fit.SparseBlock;
import org.shapeletmil.boost.internal.fit.Targets;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.ViewProposer;

/**
 * Whether DNA is read on both strands.
 *
 * @param both whether all views read a string and its reverse complement alike
 * @param words the view of words that reads them so, if any is installed
 */
record Strands(boolean both, Optional<ViewDefinition> words) {
  private static final ViewProvider.Request VARIED =
      new ViewProvider.Request(true, List.of(), false);

  /** The strands are compared on about this many letters. */
  private static final double LETTERS = 2e5;

  private static final int FEWEST_ROWS = 24;
  private static final int MOST_ROWS = 1000;
  private static final int MOST_CLASSES = 8;

  /** Follows the options, or else takes both strands unless words on one predict better. */
  static Strands choose(Pilot pilot, Run run) {
    TrainingContext context = run.context();
    TrainingOptions options = context.options();
    List<ViewDefinition> proposed =
        context.plugins().views().providers().stream()
            .filter(provider -> provider.name().equals(ViewProposer.WORDS))
            .map(ViewProvider.class::cast)
            .flatMap(words -> words.propose(pilot.data(), VARIED).stream())
            .map(spec -> ViewDefinition.fit(spec, pilot.data(), context.plugins()))
            .toList();
    Optional<ViewDefinition> one = proposed.stream().filter(view -> !readsBoth(view)).findFirst();
    Optional<ViewDefinition> two = proposed.stream().filter(Strands::readsBoth).findFirst();
    boolean both = options.strands().equals("both");
    // Views that the user named are taken as they are.
    if (options.strands().equals("auto")
        && one.isPresent()
        && two.isPresent()
        && options.views().isEmpty()
        && options.addedViews().isEmpty()) {
      LabelTable labels = run.strata().subset(pilot.rows());
      Random random = Seeds.random(options.seed(), "strands", 0);
      int[] rows =
          labels.sample(
              Ints.constrainToRange((int) (LETTERS / labels.meanSize()), FEWEST_ROWS, MOST_ROWS),
              Run.FEWEST_PER_CLASS,
              random);
      LabelTable few = labels.subset(rows);
      List<Sample> samples = pilot.data().subset(rows).samples();
      Folds folds = Folds.stratified(few, few.rows(), Run.FOLDS, random);
      both =
          explained(one.get(), samples, few, folds, context)
              <= explained(two.get(), samples, few, folds, context);
    }
    if (both) {
      run.set("plan.strands", "both");
    }
    return new Strands(both, both ? two : one);
  }

  private static boolean readsBoth(ViewDefinition view) {
    return "both".equals(view.spec().options().get("strands"));
  }

  /**
   * Returns the share of a class's variance that held-out scores explain, summed over the first few
   * classes. It ignores their scale, as the penalty shrinks those of a view with more words
   * further.
   */
  private static double explained(
      ViewDefinition view,
      List<Sample> samples,
      LabelTable labels,
      Folds folds,
      TrainingContext context) {
    SparseBlock means =
        SparseBlock.ofMeans(Lists.transform(samples, view.open(context.plugins())::instances));
    int[] classes = Arrays.stream(labels.targets()).limit(MOST_CLASSES).toArray();
    Targets targets = labels.against(classes);
    List<PairedStatsAccumulator> pairs =
        Stream.generate(PairedStatsAccumulator::new).limit(classes.length).toList();
    for (int fold = 0; fold < Run.FOLDS; fold++) {
      int[] seen = folds.outside(fold);
      int[] unseen = folds.inside(fold);
      // A checkpoint depends on this choice, so a time limit must not change it.
      Linear fit =
          Discriminants.fit(
              means.subset(seen),
              targets.subset(seen),
              Discriminants.FOR_CLASSES,
              () -> false,
              context);
      double[][] products = means.subset(unseen).times(fit.weights(), context);
      for (int c = 0; c < classes.length; c++) {
        double centre = Algebra.dot(fit.weights()[c], fit.baselines());
        for (int k = 0; k < unseen.length; k++) {
          pairs.get(c).add(products[c][k] - centre, targets.values()[unseen[k]][c]);
        }
      }
    }
    return pairs.stream()
        .filter(ofClass -> ofClass.count() > 0 && ofClass.populationCovariance() > 0)
        .mapToDouble(ofClass -> Math.pow(ofClass.pearsonsCorrelationCoefficient(), 2))
        .sum();
  }
}
