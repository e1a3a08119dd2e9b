package org.shapeletmil.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.bench.internal.evidence.Deletion;
import org.shapeletmil.bench.internal.evidence.PlaceRanking;
import org.shapeletmil.bench.internal.evidence.TruePlaces;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;

/**
 * Measures whether a model's importance points at the evidence: against true places where those are
 * known, and by how the score falls without the most important ones. Each sample is explained for
 * its own class.
 */
public final class EvidenceBenchmark {
  private static final List<Double> DELETED_SHARES = List.of(0.05, 0.1, 0.2);

  private final Dataset data;
  private final List<BitSet> truth;
  private final TrainingOptions options;

  /** What was measured on one sample. The falls are by deleted share. */
  private record Outcome(int row, double ndcg, boolean hit, double[] falls, double[] chanceFalls) {}

  /**
   * Prepares to explain some samples.
   *
   * @param truth the file of their true places, or null
   * @param options the threads and the seed, and how {@link #crossValidate} trains
   * @throws InputException if the data has no labels, or the file does not fit it
   */
  public EvidenceBenchmark(Dataset data, @Nullable Path truth, TrainingOptions options) {
    if (!data.isLabelled()) {
      throw new InputException("evidence is scored for each sample's class, so it needs labels");
    }
    this.data = data;
    this.truth = truth == null ? List.of() : TruePlaces.read(truth, data);
    this.options = options;
  }

  /** Scores one model's explanations of all samples. */
  public Report run(Model model) {
    return report(measure(model, IntStream.range(0, data.size()).toArray()));
  }

  /** Scores each sample's explanation by a model that was trained on the other folds. */
  public Report crossValidate(int folds) {
    if (options.checkpoint().isPresent()) {
      throw new InputException("one checkpoint cannot serve the models of several folds");
    }
    Trainer trainer = Mil.trainer().options(options).build();
    List<Outcome> outcomes = new ArrayList<>();
    for (CrossValidation.Split split : new CrossValidation(folds, 1, options.seed()).splits(data)) {
      outcomes.addAll(measure(trainer.train(data.subset(split.train())), split.test()));
    }
    return report(outcomes);
  }

  @SuppressWarnings("deprecation") // Deprecated for users only.
  private List<Outcome> measure(Model model, int[] rows) {
    Dataset aligned = data.alignedTo(model.schema());
    return new Workers(options.threads())
        .map(
            rows.length,
            i -> {
              try {
                return measure(model, aligned.sample(rows[i]), rows[i]);
              } catch (InputException e) {
                throw e.about("sample " + data.id(rows[i]));
              }
            });
  }

  private Outcome measure(Model model, Sample sample, int row) {
    Random random = new Random(new SplittableRandom(options.seed() + row).nextLong());
    Explanation why = model.explain(sample, data.label(row));
    PlaceRanking ranking = new PlaceRanking(why.importance(), random);
    ToDoubleFunction<BitSet> fall =
        places ->
            why.score()
                - model.predict(Deletion.without(sample, places, random)).score(why.label());
    double[] falls = new double[DELETED_SHARES.size()];
    double[] chanceFalls = new double[falls.length];
    for (int k = 0; k < falls.length; k++) {
      int count = Math.max(1, (int) Math.round(DELETED_SHARES.get(k) * sample.size()));
      BitSet top = ranking.top(Math.min(count, sample.size() - 1));
      falls[k] = fall.applyAsDouble(top);
      chanceFalls[k] = fall.applyAsDouble(Deletion.elsewhere(sample, top, random));
    }
    BitSet places = truth.isEmpty() ? new BitSet() : truth.get(row);
    return new Outcome(
        row, ranking.ndcg(places), ranking.top(1).intersects(places), falls, chanceFalls);
  }

  private Report report(List<Outcome> outcomes) {
    Map<String, Scores> byClass = new LinkedHashMap<>();
    for (String label : data.classes().labels()) {
      List<Outcome> own =
          outcomes.stream().filter(outcome -> data.label(outcome.row()).equals(label)).toList();
      if (!own.isEmpty()) {
        byClass.put(label, scores(own));
      }
    }
    return new Report(scores(outcomes), Collections.unmodifiableMap(byClass));
  }

  private Scores scores(List<Outcome> outcomes) {
    List<Outcome> located =
        outcomes.stream()
            .filter(outcome -> !truth.isEmpty() && !truth.get(outcome.row()).isEmpty())
            .toList();
    return new Scores(
        outcomes.size(),
        located.size(),
        mean(truth.isEmpty() ? List.of() : outcomes, Outcome::ndcg),
        mean(located, outcome -> outcome.hit() ? 1 : 0),
        mean(
            located,
            outcome ->
                truth.get(outcome.row()).cardinality()
                    / (double) data.sample(outcome.row()).size()),
        IntStream.range(0, DELETED_SHARES.size())
            .mapToObj(
                k ->
                    new Fall(
                        DELETED_SHARES.get(k),
                        mean(outcomes, outcome -> outcome.falls()[k]).orElseThrow(),
                        mean(outcomes, outcome -> outcome.chanceFalls()[k]).orElseThrow()))
            .toList());
  }

  private static Optional<Double> mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).average().stream().boxed().findFirst();
  }

  /**
   * The figures of all samples, and of each class's.
   *
   * @param all over all samples
   * @param classes by label
   */
  public record Report(Scores all, Map<String, Scores> classes) {}

  /**
   * Means over some samples.
   *
   * @param samples their number
   * @param located the number that have a true place
   * @param ndcg NDCG@n, where a sample without a true place scores 1; empty without a file of those
   * @param hitRate the share of the located samples whose most important position is a true one
   * @param chanceHitRate the same for a position taken at random
   * @param deletion how the score falls
   */
  public record Scores(
      int samples,
      int located,
      Optional<Double> ndcg,
      Optional<Double> hitRate,
      Optional<Double> chanceHitRate,
      List<Fall> deletion) {}

  /**
   * The mean fall in the score of a sample's class when some of its positions are deleted.
   *
   * @param share the share of the positions; at least one is deleted, and at least one kept
   * @param important the fall without the most important ones
   * @param random the fall without as many elsewhere
   */
  public record Fall(double share, double important, double random) {}
}
