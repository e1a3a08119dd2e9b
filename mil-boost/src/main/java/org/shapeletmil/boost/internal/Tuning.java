package org.shapeletmil.boost.internal;

import com.google.common.base.Joiner;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.TargetEvaluation;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * Chooses among the values of the option {@code tune} by cross-validation within the training rows,
 * and trains with the best. The same held-out predictions choose a {@linkplain Decision threshold}.
 * It gets half of a time limit.
 */
public final class Tuning implements Trainer {
  private static final int FOLDS = 5;
  private static final int MOST_POINTS = 1000;
  private static final int LISTED = 8;
  private static final Duration LEAST_TIME = Duration.ofMillis(1);

  private final TrainingOptions options;
  private final List<Map<String, String>> grid;
  private final BiFunction<TrainingOptions, ProgressListener, WiredTrainer> wiring;
  private final ProgressListener listener;

  /** Prepares a search, and checks the plug-ins of every point. */
  public Tuning(
      TrainingOptions options,
      ProgressListener listener,
      BiFunction<TrainingOptions, ProgressListener, WiredTrainer> wiring) {
    this.options = options;
    this.listener = listener;
    this.wiring = wiring;
    Map<String, List<String>> axes = options.tune();
    if (axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
      throw new InputException("tune has more than " + MOST_POINTS + " combinations of values");
    }
    grid =
        Lists.cartesianProduct(List.copyOf(axes.values())).stream()
            .map(values -> point(axes.keySet(), values))
            .toList();
    for (Map<String, String> point : grid) {
      try {
        var unused = wiring.apply(at(point), listener);
      } catch (InputException e) {
        throw point.isEmpty() ? e : e.about("tune " + describe(point));
      }
    }
  }

  private static Map<String, String> point(Set<String> keys, List<String> values) {
    Map<String, String> point = new LinkedHashMap<>();
    keys.forEach(key -> point.put(key, values.get(point.size())));
    return point;
  }

  private TrainingOptions at(Map<String, String> point) {
    TrainingOptions chosen = options;
    for (Map.Entry<String, String> value : point.entrySet()) {
      chosen = chosen.with(value.getKey(), value.getValue());
    }
    return chosen;
  }

  @Override
  public Model train(Dataset data) {
    return (Model) fit(WiredTrainer.requireClasses(data));
  }

  /**
   * How one point did.
   *
   * @param name that of the figure
   * @param predictions those of a classifier, fold after fold
   * @param merits more is better; each breaks the ties of the one before
   */
  private record Trial(String name, String figure, List<Prediction> predictions, double... merits) {
    static final Comparator<Trial> ORDER =
        Comparator.comparing(Trial::merits, Doubles.lexicographicalComparator());

    static Trial of(CrossValidation.Result result) {
      return new Trial(
          "an accuracy",
          String.format(Locale.ROOT, "%.3f", result.accuracy()),
          result.pooled().predictions(),
          result.accuracy(),
          result.auc().orElse(0),
          -result.pooled().logLoss());
    }

    static Trial of(TargetEvaluation result) {
      double figure = result.figures().values().iterator().next().value();
      return result.task() == Task.REGRESSION
          ? new Trial("an rmse", String.format(Locale.ROOT, "%.4g", figure), List.of(), -figure)
          : new Trial(
              "a concordance", String.format(Locale.ROOT, "%.3f", figure), List.of(), figure);
    }
  }

  @Override
  public Predictor fit(Dataset given) {
    Dataset data = given.counted();
    Stopwatch watch = Stopwatch.createStarted();
    Search search = new Search(data);
    List<Trial> trials = new ArrayList<>();
    for (Map<String, String> point : grid) {
      if (trials.isEmpty() || !search.isOver(watch.elapsed())) {
        trials.add(search.validate(at(point)));
      }
    }
    int best = trials.indexOf(Collections.max(trials, Trial.ORDER));
    WiredTrainer chosen = wiring.apply(at(grid.get(best)), listener);
    TrainingRun run =
        chosen.start(
            Optional.of(data),
            options
                .timeLimit()
                .map(limit -> Comparators.max(limit.minus(watch.elapsed()), LEAST_TIME)));
    run.countFallbacks(search.fallbacks);
    grid.get(best).forEach((key, value) -> run.record("tuned." + key, value));
    if (grid.size() > 1) {
      run.note(note(trials, best, search.splits.size()));
    }
    if (search.cut || trials.size() < grid.size()) {
      TrainingRun.cutShort(run, "tuning was cut short, so its choice rests on unfinished models");
    }
    if (!Decision.isSought(options)) {
      return chosen.fit(data, run);
    }
    String positive = data.classes().positive(options.positiveClass());
    Decision decision = search.decide(trials.get(best).predictions(), positive);
    run.record("chosen-threshold", Double.toString(decision.threshold()));
    run.note(
        String.format(
            Locale.ROOT,
            "'%s' is predicted from a probability of %.4g, where %s-fold cross-validation had a sensitivity of %.3f and a specificity of %.3f",
            positive,
            decision.threshold(),
            search.splits.size(),
            decision.sensitivity(),
            decision.specificity()));
    return ((Model) chosen.fit(data, run)).withThreshold(decision.threshold());
  }

  private String note(List<Trial> trials, int best, int folds) {
    return "--tune chose %s by %s-fold cross-validation, at %s of %s%s"
        .formatted(
            describe(grid.get(best)),
            folds,
            trials.get(best).name(),
            trials.get(best).figure(),
            IntStream.range(0, trials.size())
                .filter(t -> t != best)
                .boxed()
                .sorted(Comparator.comparing(trials::get, Trial.ORDER.reversed()))
                .limit(LISTED)
                .map(t -> "; " + describe(grid.get(t)) + " had " + trials.get(t).figure())
                .collect(Collectors.joining()));
  }

  private static String describe(Map<String, String> point) {
    return Joiner.on(' ').withKeyValueSeparator('=').join(point);
  }

  /**
   * The trial runs on one data set. Their warnings are of models that nobody gets, and are dropped.
   */
  private final class Search implements ProgressListener {
    final Dataset data;
    final List<CrossValidation.Split> splits;
    final AtomicInteger runs = new AtomicInteger();
    int fallbacks;
    boolean cut;

    Search(Dataset data) {
      this.data = data;
      LabelTable labels = LabelTable.of(data);
      labels.requireLearnable(warning -> {});
      Decision.check(options, labels);
      Folds folds =
          Folds.stratified(labels, labels.rows(), FOLDS, Seeds.random(options.seed(), "tune", 0));
      splits =
          IntStream.range(0, FOLDS)
              .mapToObj(fold -> new CrossValidation.Split(folds.outside(fold), folds.inside(fold)))
              .filter(split -> split.test().length > 0)
              .toList();
      if (splits.isEmpty()) {
        throw new InputException(
            (grid.size() > 1 ? "tune" : "choosing a threshold")
                + " needs samples to hold out, but each class has only one sample or one group");
      }
    }

    Trial validate(TrainingOptions point) {
      Map<String, String> values = new HashMap<>(point.asMap());
      values.remove("checkpoint");
      WiredTrainer trainer = wiring.apply(TrainingOptions.of(values), this);
      Optional<Duration> share =
          options.timeLimit().map(limit -> limit.dividedBy(2L * grid.size() * splits.size()));
      List<Evaluation> folds = new ArrayList<>();
      List<TargetEvaluation> others = new ArrayList<>();
      for (CrossValidation.Split split : splits) {
        Dataset training = data.subset(split.train());
        TrainingRun run = trainer.start(Optional.of(training), share);
        Predictor model = trainer.fit(training, run);
        Dataset test = data.subset(split.test());
        if (model instanceof Model classifier) {
          folds.add(Evaluation.of(classifier.predict(test, options.threads()), test));
        } else {
          others.add(TargetEvaluation.of(model, test, options.threads()));
        }
        fallbacks += TrainingRun.fallbacksOf(run);
        cut |= run.interruption().isPresent();
        runs.incrementAndGet();
      }
      return folds.isEmpty()
          ? Trial.of(TargetEvaluation.pooled(others))
          : Trial.of(new CrossValidation.Result(folds));
    }

    Decision decide(List<Prediction> predictions, String positive) {
      int[] rows = splits.stream().flatMapToInt(split -> Arrays.stream(split.test())).toArray();
      return Decision.of(
          IntStream.range(0, rows.length)
              .mapToObj(
                  k ->
                      new Decision.Case(
                          predictions.get(k).probability(positive),
                          data.label(rows[k]).equals(positive),
                          data.weight(rows[k])))
              .toList(),
          options);
    }

    boolean isOver(Duration elapsed) {
      return isCancelled()
          || Thread.currentThread().isInterrupted()
          || options
              .timeLimit()
              .filter(limit -> elapsed.compareTo(limit.dividedBy(2)) > 0)
              .isPresent();
    }

    @Override
    public void onProgress(String stage, int done, int total) {
      listener.onProgress("tuning", runs.get(), grid.size() * splits.size());
    }

    @Override
    public void onWarning(String message) {}

    @Override
    public boolean isCancelled() {
      return listener.isCancelled();
    }
  }
}
