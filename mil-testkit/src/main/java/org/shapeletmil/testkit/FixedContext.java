package org.shapeletmil.testkit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.VerifiedLpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;

/** A training context with the installed default plug-ins, for testing a weak learner alone. */
public final class FixedContext implements TrainingContext {
  private final Plugins plugins = Plugins.load();
  private final Set<String> warnings = new TreeSet<>();
  private final Optional<StopReason> interruption;

  private FixedContext(Optional<StopReason> interruption) {
    this.interruption = interruption;
  }

  /** Returns the context of a run that may go on. */
  public static FixedContext running() {
    return new FixedContext(Optional.empty());
  }

  /** Returns the context of a run that was cancelled. */
  public static FixedContext cancelled() {
    return new FixedContext(Optional.of(StopReason.CANCELLED));
  }

  /** Returns a registry with no back end, so that a solver's failure is not covered up. */
  static <S> Registry<S> noFallbacks() {
    return new Registry<>("solver", List.of());
  }

  @Override
  public TrainingOptions options() {
    return TrainingOptions.defaults();
  }

  @Override
  public Plugins plugins() {
    return plugins;
  }

  @Override
  public ComputeBackend compute() {
    return plugins.computeBackends().create(options().compute());
  }

  @Override
  public LpSolver lpSolver() {
    Spec solver = options().solver();
    return VerifiedLpSolver.of(
        plugins.lpSolvers().create(solver), solver.name(), noFallbacks(), this::warn);
  }

  @Override
  public SocpSolver socpSolver() {
    Spec solver = options().solver();
    return VerifiedSocpSolver.of(
        plugins.socpSolvers().create(solver), solver.name(), noFallbacks(), this::warn);
  }

  @Override
  public Workers workers() {
    return new Workers(1);
  }

  @Override
  public Optional<StopReason> interruption() {
    return interruption;
  }

  @Override
  public void progress(String stage, int done, int total) {}

  @Override
  public synchronized void warn(String message) {
    warnings.add(message);
  }

  @Override
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}
