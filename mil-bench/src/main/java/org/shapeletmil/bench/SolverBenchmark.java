package org.shapeletmil.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.bench.internal.replay.Mps;
import org.shapeletmil.bench.internal.replay.Recorder;
import org.shapeletmil.bench.internal.replay.Replay;

/**
 * Compares solvers on equal work: it records the programs of one training run, and gives the same
 * ones to each back end. Every answer is checked as in training, and no other back end helps out.
 */
public final class SolverBenchmark {
  private final TrainingOptions options;
  private final List<Spec> solvers;
  private final int mostPrograms;

  /**
   * Sets up a benchmark.
   *
   * @param solvers the back ends; if there are none, all that are available
   * @param mostPrograms about how many programs of each kind are kept, spread over the run
   * @throws InputException if a back end is unknown or unavailable
   */
  public SolverBenchmark(TrainingOptions options, List<Spec> solvers, int mostPrograms) {
    if (mostPrograms < 1) {
      throw new InputException("programs must be at least 1, not " + mostPrograms);
    }
    if (options.checkpoint().isPresent()) {
      throw new InputException(
          "a recording takes no checkpoint: a resumed run would skip programs");
    }
    Plugins plugins = Plugins.load();
    this.options = options;
    this.mostPrograms = mostPrograms;
    this.solvers =
        solvers.isEmpty()
            ? Stream.of(plugins.lpSolvers(), plugins.socpSolvers())
                .flatMap(family -> family.providers().stream())
                .filter(provider -> provider.whyUnavailable().isEmpty())
                .map(provider -> Spec.of(provider.name()))
                .distinct()
                .toList()
            : List.copyOf(solvers);
    for (Spec spec : this.solvers) {
      boolean conicOnly =
          !plugins.lpSolvers().has(spec.name()) && plugins.socpSolvers().has(spec.name());
      var unused = (conicOnly ? plugins.socpSolvers() : plugins.lpSolvers()).create(spec);
    }
  }

  /**
   * Trains, then replays. A back end has no figures for a kind of program that it cannot solve.
   *
   * @param dump a folder for the linear programs as MPS files, or null
   * @param listener hears of training and then of each replay
   */
  public List<Figures> run(Dataset data, @Nullable Path dump, ProgressListener listener) {
    Optional.ofNullable(dump).ifPresent(Mps::prepare);
    Recorder recorder = new Recorder(mostPrograms);
    recorder.train(options, data, listener);
    if (recorder.linear().isEmpty() && recorder.conic().seen() == 0) {
      throw new InputException(
          "the trainer '" + options.trainer().name() + "' gave the solvers no program");
    }
    Optional.ofNullable(dump).ifPresent(folder -> Mps.dump(recorder.linear(), folder));
    Plugins plugins = Plugins.load();
    List<Supplier<Figures>> replays = new ArrayList<>();
    recorder
        .linear()
        .forEach(
            (kind, tape) ->
                solvers.stream()
                    .filter(spec -> plugins.lpSolvers().has(spec.name()))
                    .forEach(
                        spec ->
                            replays.add(
                                () ->
                                    Replay.ofLinear(
                                        kind,
                                        tape,
                                        spec.toString(),
                                        plugins.lpSolvers().create(spec)))));
    solvers.stream()
        .filter(spec -> recorder.conic().seen() > 0 && plugins.socpSolvers().has(spec.name()))
        .forEach(
            spec ->
                replays.add(
                    () ->
                        Replay.ofConic(
                            "dc-socp",
                            recorder.conic(),
                            spec.toString(),
                            plugins.socpSolvers().create(spec))));
    List<Figures> figures = new ArrayList<>();
    for (Supplier<Figures> replay : replays) {
      listener.onProgress("replays", figures.size(), replays.size());
      figures.add(replay.get());
    }
    return figures;
  }

  /**
   * One back end on one kind of program.
   *
   * @param kind {@code master}, {@code dc} or another {@link LinearProgram#kind}, or {@code
   *     dc-socp}
   * @param solver the back end
   * @param recorded the programs of this kind in the training run
   * @param programs those of them that were replayed
   * @param seconds the back end's time for its answers
   * @param checkSeconds the time to check them; without duals, that takes a second solve
   * @param iterations their sum, if the back end counts them
   * @param failed the programs with no answer, or with one that failed the check
   * @param firstFailure what was wrong with the first of those
   */
  public record Figures(
      String kind,
      String solver,
      int recorded,
      int programs,
      double seconds,
      double checkSeconds,
      Optional<Long> iterations,
      int failed,
      Optional<String> firstFailure) {}
}
