package org.shapeletmil.boost.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.VerifiedLpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** One run of a trainer: its clock, its threads and its warnings. */
@SuppressWarnings("deprecation") // Deprecated for users only.
public final class TrainingRun implements TrainingContext {
  /** Starts the settings that name a component bound through Guice. */
  public static final String BOUND = "bound.";

  private final Components parts;
  private final Optional<Dataset> data;
  private final Optional<LabelTable> labels;
  private final long started = System.nanoTime();
  private final long limit;
  private final Workers workers;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  private final Thread caller = Thread.currentThread();
  private volatile boolean cancelled;

  TrainingRun(Components parts, Optional<Dataset> data) {
    this.parts = parts;
    this.data = data;
    limit = parts.options().timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    workers = new Workers(parts.options().threads());
    labels = data.map(LabelTable::of);
  }

  /** Returns the table of some data, without reading the run's own data again. */
  static LabelTable labelsOf(Dataset data, TrainingContext context) {
    return context instanceof TrainingRun run && run.data.equals(Optional.of(data))
        ? run.labels.orElseThrow()
        : LabelTable.of(data);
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
    return VerifiedLpSolver.of(
        parts.lpSolver(), parts.lpSolverName(), parts.plugins().lpSolvers(), this::warn);
  }

  @Override
  public SocpSolver socpSolver() {
    return VerifiedSocpSolver.of(
        parts.socpSolver().get(),
        parts.options().solver().name(),
        parts.plugins().socpSolvers(),
        this::warn);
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
    return System.nanoTime() - started >= limit
        ? Optional.of(StopReason.TIME_LIMIT)
        : Optional.empty();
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
