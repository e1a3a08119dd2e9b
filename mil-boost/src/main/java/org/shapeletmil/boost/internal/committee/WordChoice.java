package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import com.google.common.math.PairedStatsAccumulator;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.ViewProposer;

/**
 * How strings are read.
 *
 * @param view the gapped words that are counted beside the motifs, if any
 * @param bothStrands whether all views read DNA and its reverse complement alike
 */
record WordChoice(Optional<ViewDefinition> view, boolean bothStrands) {
  private static final int FOLDS = 4;

  /** The strands are compared on about this many letters. */
  private static final double LETTERS = 2e5;

  private static final int FEWEST_ROWS = 24;
  private static final int MOST_ROWS = 1000;
  private static final int MOST_CLASSES = 8;

  /** Chooses from the options, and from some training rows where those leave it open. */
  static WordChoice of(Dataset pilot, LabelTable labels, TrainingContext context) {
    TrainingOptions options = context.options();
    boolean both = options.strands().equals("both");
    Registry<ViewFactory> views = context.plugins().views();
    if (pilot.kind() != DataKind.STRINGS || !views.has(ViewProposer.WORDS)) {
      return new WordChoice(Optional.empty(), both);
    }
    List<ViewDefinition> proposed =
        ((ViewProvider) views.provider(ViewProposer.WORDS))
            .propose(pilot, new ViewProvider.Request(true, List.of(), false)).stream()
                .map(spec -> ViewDefinition.fit(spec, pilot, context.plugins()))
                .toList();
    ViewDefinition given = proposed.get(0);
    ViewDefinition symmetric = proposed.get(proposed.size() - 1);
    // Views that the user named are taken as they are.
    if (options.strands().equals("auto")
        && proposed.size() > 1
        && options.views().isEmpty()
        && options.addedViews().isEmpty()) {
      both = !isBetter(given, symmetric, pilot, labels, context);
    }
    return new WordChoice(
        Optional.of(both ? symmetric : given).filter(view -> wantsWords(context)), both);
  }

  /** Notes the choice among a model's settings. */
  void record(Map<String, String> settings) {
    view.ifPresent(words -> settings.put("plan.words", words.spec().toString()));
    if (bothStrands) {
      settings.put("plan.strands", "both");
    }
  }

  /** Words join the preset's own mix. They have no place in a model that is to be read whole. */
  private static boolean wantsWords(TrainingContext context) {
    TrainingOptions options = context.options();
    return options.views().isEmpty()
        && options.kernels().isEmpty()
        && options.lengths().isEmpty()
        && options.maxShapelets().isEmpty()
        && options.refit().equals("l2")
        && Choices.of(options).signed()
        && context.weakLearner().filter(WeakLearner::refines).isEmpty();
  }

  private static boolean isBetter(
      ViewDefinition one,
      ViewDefinition other,
      Dataset pilot,
      LabelTable labels,
      TrainingContext context) {
    Random random = Seeds.random(context.options().seed(), "strands", 0);
    double size = Arrays.stream(labels.sizes()).average().orElseThrow();
    int[] rows =
        labels.sample(
            Ints.constrainToRange((int) (LETTERS / size), FEWEST_ROWS, MOST_ROWS),
            Plan.FEWEST_PER_CLASS,
            random);
    LabelTable few = labels.subset(rows);
    List<Sample> samples = pilot.subset(rows).samples();
    Folds folds = Folds.stratified(few, few.rows(), FOLDS, random);
    return explained(one, samples, few, folds, context)
        > explained(other, samples, few, folds, context);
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
    SparseMeans means =
        new SparseMeans(Lists.transform(samples, view.open(context.plugins())::instances));
    double explained = 0;
    for (int target : Arrays.stream(labels.targets()).limit(MOST_CLASSES).toArray()) {
      double[] scores = heldOutScores(means, labels, folds, target);
      PairedStatsAccumulator pairs = new PairedStatsAccumulator();
      for (int row : labels.rows()) {
        pairs.add(scores[row], labels.classOf()[row] == target ? 1 : 0);
      }
      if (pairs.populationCovariance() > 0) {
        explained +=
            pairs.pearsonsCorrelationCoefficient() * pairs.pearsonsCorrelationCoefficient();
      }
    }
    return explained;
  }

  private static double[] heldOutScores(
      SparseMeans means, LabelTable labels, Folds folds, int target) {
    double[] scores = new double[labels.classOf().length];
    for (int fold = 0; fold < FOLDS; fold++) {
      int[] seen = folds.outside(fold);
      // A checkpoint depends on this choice, so a time limit must not change it.
      double[] direction =
          means.direction(labels, seen, target, Discriminants.PENALTY, () -> false);
      double centre =
          Arrays.stream(seen).mapToDouble(row -> means.dot(row, direction)).average().orElse(0);
      for (int row : folds.inside(fold)) {
        scores[row] = means.dot(row, direction) - centre;
      }
    }
    return scores;
  }
}
