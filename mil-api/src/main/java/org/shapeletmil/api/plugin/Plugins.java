package org.shapeletmil.api.plugin;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.ComputeBackendProvider;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.ReducerProvider;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.learn.WeakLearnerProvider;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataReaderProvider;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.SocpSolverProvider;
import org.shapeletmil.api.view.ViewFactory;
import org.shapeletmil.api.view.ViewProvider;

/** Every plug-in family's registry. A family is looked up when it is first used. */
public final class Plugins {
  private final List<ClassLoader> loaders;
  private final List<Provider<?>> extra;
  private final Supplier<Registry<Kernel<?>>> kernels = lazy("kernel", KernelProvider.class);
  private final Supplier<Registry<ComputeBackend>> computeBackends =
      lazy("compute back end", ComputeBackendProvider.class);
  private final Supplier<Registry<ViewFactory>> views = lazy("view", ViewProvider.class);
  private final Supplier<Registry<Reducer>> reducers = lazy("reducer", ReducerProvider.class);
  private final Supplier<Registry<WeakLearner>> weakLearners =
      lazy("weak learner", WeakLearnerProvider.class);
  private final Supplier<Registry<LpSolver>> lpSolvers = lazy("LP solver", LpSolverProvider.class);
  private final Supplier<Registry<SocpSolver>> socpSolvers =
      lazy("SOCP solver", SocpSolverProvider.class);
  private final Supplier<Registry<DataReader>> readers = lazy("format", DataReaderProvider.class);
  private final Supplier<Registry<TrainingMethod>> trainers =
      lazy("trainer", TrainerProvider.class);

  private Plugins(List<ClassLoader> loaders, List<Provider<?>> extra) {
    this.loaders = loaders;
    this.extra = extra;
  }

  /**
   * Returns the plug-ins that the library's own class loader sees, and those of the current
   * thread's context class loader if it sees this very copy of the library.
   */
  public static Plugins load() {
    ClassLoader own = Plugins.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context == own || !seesThisLibrary(context)
        ? load(own)
        : new Plugins(List.of(context, own), List.of());
  }

  private static boolean seesThisLibrary(ClassLoader loader) {
    try {
      return Class.forName(Plugins.class.getName(), false, loader) == Plugins.class;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  /** Returns the plug-ins that a class loader sees. */
  public static Plugins load(ClassLoader loader) {
    return new Plugins(List.of(loader), List.of());
  }

  /** Returns these plug-ins and one more that is not registered as a service. */
  public Plugins with(Provider<?> provider) {
    return new Plugins(
        loaders, ImmutableList.<Provider<?>>builder().addAll(extra).add(provider).build());
  }

  /** Returns the kernels. */
  public Registry<Kernel<?>> kernels() {
    return kernels.get();
  }

  /** Returns the compute back ends. */
  public Registry<ComputeBackend> computeBackends() {
    return computeBackends.get();
  }

  /** Returns the views. */
  public Registry<ViewFactory> views() {
    return views.get();
  }

  /** Returns the instance reducers. */
  public Registry<Reducer> reducers() {
    return reducers.get();
  }

  /** Returns the weak learners. */
  public Registry<WeakLearner> weakLearners() {
    return weakLearners.get();
  }

  /** Returns the LP solvers. */
  public Registry<LpSolver> lpSolvers() {
    return lpSolvers.get();
  }

  /** Returns the SOCP solvers. */
  public Registry<SocpSolver> socpSolvers() {
    return socpSolvers.get();
  }

  /** Returns the data readers. */
  public Registry<DataReader> readers() {
    return readers.get();
  }

  /** Returns the training methods. */
  public Registry<TrainingMethod> trainers() {
    return trainers.get();
  }

  /** Returns all the families that have a method here. */
  public List<Registry<?>> all() {
    return List.of(
        trainers(),
        views(),
        kernels(),
        computeBackends(),
        reducers(),
        weakLearners(),
        lpSolvers(),
        socpSolvers(),
        readers());
  }

  /**
   * Looks up a family that another module defines.
   *
   * @param family its name in messages, such as "executor"
   * @throws InputException if a provider cannot be loaded, or two have one name
   */
  public <P, S extends Provider<P>> Registry<P> family(String family, Class<S> service) {
    try {
      Plugins.class.getModule().addUses(service);
      Map<Class<?>, S> found = new LinkedHashMap<>();
      for (ClassLoader loader : loaders) {
        ServiceLoader.load(service, loader).forEach(one -> found.putIfAbsent(one.getClass(), one));
      }
      return new Registry<>(
          family, Iterables.concat(found.values(), Iterables.filter(extra, service)));
    } catch (ServiceConfigurationError e) {
      throw new InputException(
          "one of the " + family + " plug-ins cannot be loaded: " + e.getMessage(), e);
    }
  }

  private <P, S extends Provider<P>> Supplier<Registry<P>> lazy(String family, Class<S> service) {
    return Suppliers.memoize(() -> family(family, service));
  }
}
