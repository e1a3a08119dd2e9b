package org.shapeletmil.bench;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.bench.internal.run.Trial;
import org.shapeletmil.bench.internal.speed.Peer;
import org.shapeletmil.bench.internal.speed.WarmUp;
import org.shapeletmil.boost.Mil;

/** Times training and prediction in a warm JVM, alone or in turn with another tool. */
public final class SpeedBenchmark {
  /** A round repeats a shorter job until this much time has passed, to even out noise. */
  private static final Duration SHORTEST_ROUND = Duration.ofMillis(250);

  private final TrainingOptions options;
  private final int rounds;
  private final Duration warmUpLimit;

  /**
   * Sets up a benchmark. Prediction uses as many threads as training.
   *
   * @param rounds how many measurements the medians are taken over
   * @param warmUpLimit when to stop waiting for the JIT compiler to settle
   */
  public SpeedBenchmark(TrainingOptions options, int rounds, Duration warmUpLimit) {
    if (rounds < 1 || warmUpLimit.isNegative()) {
      throw new InputException("repeats must be at least 1, and the warm-up not negative");
    }
    if (options.checkpoint().isPresent()) {
      throw new InputException("a timing takes no checkpoint: later runs would have nothing to do");
    }
    this.options = options;
    this.rounds = rounds;
    this.warmUpLimit = warmUpLimit;
  }

  /**
   * Warms up, then measures.
   *
   * @param peer a shell command that prints a {@link Timing} as JSON, run once each round; or null
   * @throws InputException if the data cannot be used or the peer fails
   */
  public Report run(Dataset train, Dataset test, @Nullable String peer) {
    Trainer trainer = Mil.trainer().options(options).build();
    List<Provenance> runs = new ArrayList<>();
    Supplier<Timing> job =
        () -> {
          Trial trial = Trial.run(trainer, train, test, options.threads());
          runs.add(trial.model().provenance());
          return new Timing(
              trial.evaluation().accuracy(), trial.fitSeconds(), trial.predictSeconds());
        };
    WarmUp.Outcome warmUp =
        WarmUp.ofThisJvm()
            .run(() -> Trial.run(trainer, train, test, options.threads()), warmUpLimit);
    List<Timing> ours = new ArrayList<>();
    List<Timing> theirs = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      ours.add(round(job));
      if (peer != null) {
        theirs.add(new Peer(peer).run(options.threads()));
      }
    }
    return new Report(
        median(ours),
        theirs.isEmpty() ? Optional.empty() : Optional.of(median(theirs)),
        warmUp.runs(),
        warmUp.settled(),
        runs.stream().mapToInt(Provenance::solverFallbacks).max().orElseThrow(),
        runs.stream().anyMatch(run -> run.stopReason() == StopReason.TIME_LIMIT));
  }

  private static Timing round(Supplier<Timing> job) {
    long end = System.nanoTime() + SHORTEST_ROUND.toNanos();
    List<Timing> timings = new ArrayList<>();
    do {
      timings.add(job.get());
    } while (System.nanoTime() - end < 0);
    return median(timings);
  }

  private static Timing median(List<Timing> timings) {
    return new Timing(
        Quantiles.median().compute(Lists.transform(timings, Timing::accuracy)),
        Quantiles.median().compute(Lists.transform(timings, Timing::fitSeconds)),
        Quantiles.median().compute(Lists.transform(timings, Timing::predictSeconds)));
  }

  /**
   * One tool's figures.
   *
   * @param accuracy the share of test samples that it classified rightly
   * @param fitSeconds its time to train
   * @param predictSeconds its time to classify all test samples
   */
  public record Timing(double accuracy, double fitSeconds, double predictSeconds) {}

  /**
   * The medians over the rounds.
   *
   * @param ours our figures
   * @param peer the peer's, if there is one
   * @param warmUpRuns how often we ran before measuring
   * @param settled whether the JIT compiler had fallen quiet by then
   * @param solverFallbacks the most programs of one training run that another back end solved
   * @param timeLimited whether a time limit cut any run short
   */
  public record Report(
      Timing ours,
      Optional<Timing> peer,
      int warmUpRuns,
      boolean settled,
      int solverFallbacks,
      boolean timeLimited) {
    /** Creates the report of runs that went as planned. */
    public Report(Timing ours, Optional<Timing> peer, int warmUpRuns, boolean settled) {
      this(ours, peer, warmUpRuns, settled, 0, false);
    }
  }
}
