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

/** A training context for running a weak learner alone. Its solvers have no fallbacks. */
@SuppressWarnings("deprecation") // Deprecated for users only.
public final class FixedContext implements TrainingContext {
  private final Plugins plugins = Plugins.load();
  private final Set<String> warnings = new TreeSet<>();
  private final TrainingOptions options;
  private final Optional<StopReason> interruption;

  private FixedContext(TrainingOptions options, Optional<StopReason> interruption) {
    this.options = options;
    this.interruption = interruption;
  }

  /** Returns the context of a run that may go on. */
  public static FixedContext running() {
    return new FixedContext(TrainingOptions.defaults(), Optional.empty());
  }

  /** Returns the context of a run that may go on, with the solver that a spec names. */
  public static FixedContext running(String solver) {
    return new FixedContext(TrainingOptions.defaults().with("solver", solver), Optional.empty());
  }

  /** Returns the context of a run that was cancelled. */
  public static FixedContext cancelled() {
    return new FixedContext(TrainingOptions.defaults(), Optional.of(StopReason.CANCELLED));
  }

  /** Returns a registry with no back end, so that a solver's failure is not covered up. */
  static <S> Registry<S> noFallbacks() {
    return new Registry<>("solver", List.of());
  }

  @Override
  public TrainingOptions options() {
    return options;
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
