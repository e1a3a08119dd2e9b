package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.ClassWeights;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.boost.internal.fit.Algebra;
import org.shapeletmil.boost.internal.fit.Linear;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/** The head for classes. Held-out scores give a classifier its probabilities and its accuracy. */
final class ClassHead implements Head {
  private static final int FEWEST_RANKED = 3;

  /** In standard errors. */
  private static final double BEYOND_CHANCE = 2.5;

  private final TrainingSet trainingSet;
  private final TrainingContext context;
  private final LabelTable given;
  private final LabelTable thinned;
  private final ClassWeights classWeights;

  ClassHead(TrainingSet trainingSet, TrainingContext context) {
    this.trainingSet = trainingSet;
    given = trainingSet.labels();
    this.context = context;
    thinned = given.thinned(Seeds.random(context.options().seed(), "light rows", 0));
    classWeights = context.options().classWeights().orElse(ClassWeights.HALF_BALANCED);
  }

  @Override
  public LabelTable strata() {
    return thinned.weighted(classWeights);
  }

  @Override
  public Fit fit(Design design) {
    return new ClassFit(trainingSet, given.weighted(classWeights), design).fit();
  }

  @Override
  public Model assemble(Fit fit, Committee committee, Run run) {
    HeldOut heldOut = fit.heldOut();
    Held scored = heldOut.among().subset(heldOut.positions());
    double[][] scores = classScores(heldOut);
    int[] truth = scored.labels().classOf();
    double[] weights = thinned.subset(scored.rows()).weights();
    int classes = given.classes().size();

    Optional<Provenance.HeldOut> estimate = Optional.empty();
    Calibration calibration;
    if (truth.length == 0) {
      context.warn(
          "no sample could be held out, so the accuracy is unknown and the probabilities are a guess");
      // More rivals get smaller scores. Of the slopes tried on public sets, this one fitted them
      // best.
      calibration = new Calibration(2.5 * StrictMath.log(classes));
    } else {
      estimate = Optional.of(judge(scores, truth, weights));
      // Where members share out the classes, a quarter of them has few for each.
      boolean shared = committee.members().get(0).classes().length < classes;
      if (shared || heldOut.among().size() < run.strata().rows().length) {
        run.note(
            "the held-out accuracy is a lower bound for samples like these: it rests on %d samples and a quarter of the committee; mil cv measures the whole",
            heldOut.among().size());
      }
      // Two samples in all, as in Platt scaling, however many classes share them.
      calibration = Calibration.fit(scores, truth, weights, 2.0 / classes);
    }
    Linear sum = fit.sum();

    return context.assemble(
        given.schema(),
        given.classes(),
        fit.shapelets(),
        WeightedSum.of(sum.biases(), sum.weights(), sum.baselines()),
        calibration,
        committee.provenance(given, estimate, run));
  }

  /**
   * Two classes share one output, which scores the second. With more, leaving one row out of a fit
   * gives its class one sample fewer than its rivals, which decides the contest if they have two or
   * three. So each row's score for its own class is then given the mean and the spread that it
   * would have by chance with the class whole.
   */
  private static double[][] classScores(HeldOut heldOut) {
    LabelTable labels = heldOut.among().labels();
    List<Integer> counts = labels.counts();
    double[] ofClass = new double[counts.size()];
    Arrays.stream(labels.rows())
        .forEach(row -> ofClass[labels.classOf()[row]] += labels.weights()[row]);
    double total = Arrays.stream(ofClass).sum();
    double[][] scores = new double[heldOut.scores().length][];
    for (int i = 0; i < scores.length; i++) {
      double[] outputs = heldOut.scores()[i];
      scores[i] = outputs.length == 1 ? new double[] {-outputs[0], outputs[0]} : outputs.clone();
      if (outputs.length > 1 && heldOut.singly()) {
        int own = labels.classOf()[heldOut.positions()[i]];
        double weight = labels.weights()[heldOut.positions()[i]];
        double stretch = Math.sqrt(counts.get(own) / Math.max(1.0, counts.get(own) - 1));
        double meanWithout = 2 * (ofClass[own] - weight) / (total - weight) - 1;
        scores[i][own] =
            2 * ofClass[own] / (total - weight) - 1 + stretch * (outputs[own] - meanWithout);
      }
    }
    return scores;
  }

  /**
   * Returns the weighted accuracy. One within one and a half standard errors of the largest class's
   * share may well be luck, and gets a warning unless the scores tell the classes apart all the
   * same.
   */
  private Provenance.HeldOut judge(double[][] scores, int[] truth, double[] weights) {
    double[] ofClass = new double[given.classes().size()];
    double total = 0;
    double right = 0;
    for (int i = 0; i < truth.length; i++) {
      total += weights[i];
      ofClass[truth[i]] += weights[i];
      right += Doubles.indexOf(scores[i], Doubles.max(scores[i])) == truth[i] ? weights[i] : 0;
    }
    double accuracy = right / total;
    double share = Doubles.max(ofClass) / total;
    double error = Math.sqrt(share * (1 - share) * Algebra.dot(weights, weights)) / total;
    if (accuracy < 1 && accuracy <= share + 1.5 * error && !ranksClasses(scores, truth, weights)) {
      context.warn(
          String.format(
              Locale.ROOT,
              "the held-out accuracy, %.3f on %d samples, is no better than guessing the largest class (%.3f)%s; do not rely on the predicted labels",
              accuracy,
              truth.length,
              share,
              accuracy > share ? " beyond chance" : ""));
    }
    return new Provenance.HeldOut(accuracy, share, truth.length);
  }

  /**
   * Accuracy says little of rare classes. So this asks whether the classes' mean AUC against the
   * rest lies beyond chance, by the standard error of Mann and Whitney's statistic.
   */
  private static boolean ranksClasses(double[][] scores, int[] truth, double[] weights) {
    int classes = scores[0].length;
    double excess = 0;
    double variance = 0;
    for (int c = classes == 2 ? 1 : 0; c < classes; c++) {
      int own = c;
      int[] inside = IntStream.range(0, truth.length).filter(i -> truth[i] == own).toArray();
      int[] outside = IntStream.range(0, truth.length).filter(i -> truth[i] != own).toArray();
      if (Math.min(inside.length, outside.length) >= FEWEST_RANKED) {
        double lead = 0;
        double pairs = 0;
        for (int i : inside) {
          for (int j : outside) {
            lead += weights[i] * weights[j] * Math.signum(scores[i][c] - scores[j][c]) / 2;
            pairs += weights[i] * weights[j];
          }
        }
        excess += lead / pairs;
        variance +=
            (1 / effectiveCount(inside, weights) + 1 / effectiveCount(outside, weights)) / 12;
      }
    }
    return excess > BEYOND_CHANCE * Math.sqrt(variance);
  }

  private static double effectiveCount(int[] rows, double[] weights) {
    double[] own = Arrays.stream(rows).mapToDouble(i -> weights[i]).toArray();
    return Math.pow(Arrays.stream(own).sum(), 2) / Algebra.dot(own, own);
  }
}
