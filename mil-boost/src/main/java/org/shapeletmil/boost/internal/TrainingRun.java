package org.shapeletmil.boost.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.VerifiedLpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** One run of a trainer: its clock, its threads, and what it adds to the provenance. */
@SuppressWarnings("deprecation") // Deprecated for users only.
public final class TrainingRun implements TrainingContext {
  /** Starts the settings that name a component bound through Guice. */
  public static final String BOUND = "bound.";

  /** What a solver gets for a program however late it is, so that the model can be finished. */
  private static final Duration LEAST_SOLVER_TIME = Duration.ofSeconds(1);

  private final Components parts;
  private final Optional<Dataset> data;
  private final Optional<LabelTable> labels;
  private final Optional<Deadline> deadline;
  private final Workers workers;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  private final Thread caller = Thread.currentThread();
  private final AtomicInteger fallbacks = new AtomicInteger();
  private final Map<String, String> recorded = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private boolean cutShort;
  private volatile boolean cancelled;

  TrainingRun(Components parts, Optional<Dataset> data, Optional<Duration> limit) {
    this.parts = parts;
    this.data = data;
    deadline = limit.map(Deadline::new);
    workers = new Workers(parts.options().threads());
    labels = data.map(LabelTable::of);
  }

  /** Returns the table of some data, without reading the run's own data again. */
  static LabelTable labelsOf(Dataset data, TrainingContext context) {
    return context instanceof TrainingRun run && run.data.equals(Optional.of(data))
        ? run.labels.orElseThrow()
        : LabelTable.of(data);
  }

  /** Returns the clock of a context that has a time limit. */
  public static Optional<Deadline> deadlineOf(TrainingContext context) {
    return context instanceof TrainingRun run ? run.deadline : Optional.empty();
  }

  /** Returns how many programs of a context another solver than the chosen one has solved. */
  public static int fallbacksOf(TrainingContext context) {
    return context instanceof TrainingRun run ? run.fallbacks.get() : 0;
  }

  /** Adds the fallbacks of work that was done elsewhere for this run. */
  public void countFallbacks(int count) {
    fallbacks.addAndGet(count);
  }

  void record(String key, String value) {
    recorded.put(key, value);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Says that a stage ran out of its share of the time, so that the model is no finished one. */
  public static void cutShort(TrainingContext context, String warning) {
    context.warn(warning);
    if (context instanceof TrainingRun run) {
      run.cutShort = true;
    }
  }

  /** Returns a model whose provenance has what this run saw, whichever trainer made it. */
  public Predictor signed(Predictor learned) {
    Predictor model = Decision.given(learned, options());
    if (fallbacks.get() > 0) {
      record("solver-fallbacks", fallbacks.toString());
    }
    if (recorded.isEmpty() && !cutShort) {
      return model;
    }
    Provenance own = model.provenance();
    Map<String, String> settings = new HashMap<>(own.settings());
    settings.putAll(recorded);
    return model.withRecord(
        new Provenance(
            settings,
            own.classCounts(),
            own.rounds(),
            own.margin(),
            cutShort ? interruption().orElse(StopReason.TIME_LIMIT) : own.stopReason(),
            own.curve(),
            own.warnings(),
            own.heldOut(),
            Stream.concat(notes.stream(), own.notes().stream()).toList()),
        model.dataProfile());
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = Provenance.settingsOf(parts.options());
    parts.bound().forEach((option, type) -> settings.put(BOUND + option, type));
    labels.ifPresent(table -> table.record(settings));
    return settings;
  }

  @Override
  public TrainingOptions options() {
    return parts.options();
  }

  @Override
  public Plugins plugins() {
    return parts.plugins();
  }

  @Override
  public ComputeBackend compute() {
    return parts.compute();
  }

  @Override
  public LpSolver lpSolver() {
    LpSolver solver = parts.lpSolver();
    return VerifiedLpSolver.of(
        timeLeft().map(solver::within).orElse(solver),
        parts.lpSolverName(),
        standIns(plugins().lpSolvers()),
        this::fellBack);
  }

  @Override
  public SocpSolver socpSolver() {
    SocpSolver solver = parts.socpSolver().get();
    return VerifiedSocpSolver.of(
        timeLeft().map(solver::within).orElse(solver),
        parts.bound().getOrDefault("socp-solver", options().solver().name()),
        standIns(plugins().socpSolvers()),
        this::fellBack);
  }

  private Optional<Supplier<Duration>> timeLeft() {
    return deadline.map(clock -> () -> clock.left(LEAST_SOLVER_TIME));
  }

  private <S> Registry<S> standIns(Registry<S> installed) {
    return options().solverFallback() ? installed : new Registry<>(installed.family(), List.of());
  }

  private void fellBack(String warning) {
    countFallbacks(1);
    warn(warning);
  }

  @Override
  public Optional<Reducer> reducer() {
    return parts.reducer();
  }

  @Override
  public Optional<WeakLearner> weakLearner() {
    return parts.weakLearner();
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Optional<StopReason> interruption() {
    if (cancelled || caller.isInterrupted() || parts.listener().isCancelled()) {
      cancelled = true;
      return Optional.of(StopReason.CANCELLED);
    }
    return deadline.filter(Deadline::isReached).map(clock -> StopReason.TIME_LIMIT);
  }

  @Override
  public void progress(String stage, int done, int total) {
    parts.listener().onProgress(stage, done, total);
  }

  @Override
  public void warn(String message) {
    if (warnings.add(message)) {
      parts.listener().onWarning(message);
    }
  }

  @Override
  public List<String> warnings() {
    return warnings.stream().sorted().toList();
  }
}
