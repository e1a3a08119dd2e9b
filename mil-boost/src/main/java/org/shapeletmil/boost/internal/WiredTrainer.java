package org.shapeletmil.boost.internal;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.util.Modules;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.VerifiedLpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/** The trainer that Guice assembles from the chosen plug-ins. */
public final class WiredTrainer implements Trainer {
  private final TrainingOptions options;
  private final Plugins plugins;
  private final ProgressListener listener;
  private final TrainingMethod method;
  private final ComputeBackend compute;
  private final LpSolver lpSolver;
  private final String lpSolverName;
  private final Provider<SocpSolver> socpSolver;
  private final Optional<Reducer> reducer;
  private final Optional<WeakLearner> weakLearner;

  /** The SOCP solver is looked up only when used, because some back ends solve LPs alone. */
  @Inject
  WiredTrainer(
      TrainingOptions options,
      Plugins plugins,
      ProgressListener listener,
      TrainingMethod method,
      ComputeBackend compute,
      LpSolver lpSolver,
      @Named(TrainingModule.CHOSEN) LpSolver chosenLpSolver,
      Provider<SocpSolver> socpSolver,
      Optional<Reducer> reducer,
      Optional<WeakLearner> weakLearner) {
    this.options = options;
    this.plugins = plugins;
    this.listener = listener;
    this.method = method;
    this.compute = compute;
    this.lpSolver = lpSolver;
    lpSolverName =
        lpSolver.equals(chosenLpSolver) ? options.solver().name() : lpSolver.getClass().getName();
    this.socpSolver = socpSolver;
    this.reducer = reducer;
    this.weakLearner = weakLearner;
  }

  /** Assembles a trainer, and checks every plug-in that the options name. */
  public static WiredTrainer wire(
      TrainingOptions options, Plugins plugins, ProgressListener listener, List<Module> overrides) {
    Injector injector =
        Guice.createInjector(
            Modules.override(new TrainingModule(options, plugins, listener)).with(overrides));
    WiredTrainer trainer = provide(injector.getProvider(WiredTrainer.class));
    options.kernels().forEach(trainer.plugins.kernels()::create);
    options.views().forEach(trainer.plugins.views()::create);
    return trainer;
  }

  @Override
  public Model train(Dataset data) {
    LabelTable labels = LabelTable.of(data);
    labels.requireTwoClasses();
    TrainingContext run = start();
    int singles = Collections.frequency(labels.counts(), 1);
    if (singles > 2 && 2 * singles > labels.classes().size()) {
      run.warn(
          singles
              + " of the "
              + labels.classes().size()
              + " classes have one sample; check that the labels are not ids or measurements");
    }
    return method.train(data, run);
  }

  /** Starts a run, and with it the clock of the time limit. */
  public TrainingContext start() {
    return new Run();
  }

  /** Lets an input error through as itself, not as a report on the wiring. */
  private static <T> T provide(Provider<T> provider) {
    try {
      return provider.get();
    } catch (ProvisionException e) {
      for (var message : e.getErrorMessages()) {
        if (message.getCause() instanceof InputException input) {
          throw input;
        }
      }
      throw e;
    }
  }

  @SuppressWarnings("deprecation") // Deprecated for users only.
  private final class Run implements TrainingContext {
    private final long started = System.nanoTime();
    private final long limit = options.timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    private final Workers workers = new Workers(options.threads());
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    private final Thread caller = Thread.currentThread();
    private volatile boolean cancelled;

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
      return compute;
    }

    @Override
    public LpSolver lpSolver() {
      return VerifiedLpSolver.of(lpSolver, lpSolverName, plugins.lpSolvers(), this::warn);
    }

    @Override
    public SocpSolver socpSolver() {
      return VerifiedSocpSolver.of(
          provide(socpSolver), options.solver().name(), plugins.socpSolvers(), this::warn);
    }

    @Override
    public Optional<Reducer> reducer() {
      return reducer;
    }

    @Override
    public Optional<WeakLearner> weakLearner() {
      return weakLearner;
    }

    @Override
    public Workers workers() {
      return workers;
    }

    @Override
    public Optional<StopReason> interruption() {
      if (cancelled || caller.isInterrupted() || listener.isCancelled()) {
        cancelled = true;
        return Optional.of(StopReason.CANCELLED);
      }
      return System.nanoTime() - started >= limit
          ? Optional.of(StopReason.TIME_LIMIT)
          : Optional.empty();
    }

    @Override
    public void progress(String stage, int done, int total) {
      listener.onProgress(stage, done, total);
    }

    @Override
    public void warn(String message) {
      if (warnings.add(message)) {
        listener.onWarning(message);
      }
    }

    @Override
    public List<String> warnings() {
      return warnings.stream().sorted().toList();
    }
  }
}
