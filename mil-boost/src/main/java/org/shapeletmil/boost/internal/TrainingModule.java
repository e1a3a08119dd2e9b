package org.shapeletmil.boost.internal;

import com.google.common.collect.Sets;
import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import java.util.Set;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;

/** Binds the plug-ins that the options name. */
final class TrainingModule extends AbstractModule {

  /** The installed plug-ins, and those that the user's modules contribute. */
  static final Key<Plugins> ALL_PLUGINS = Key.get(Plugins.class, Names.named("with contributions"));

  private final TrainingOptions options;
  private final Plugins installed;
  private final ProgressListener listener;

  TrainingModule(TrainingOptions options, Plugins installed, ProgressListener listener) {
    this.options = options;
    this.installed = installed;
    this.listener = listener;
  }

  @Override
  protected void configure() {
    bind(TrainingOptions.class).toInstance(options);
    bind(Plugins.class).toInstance(installed);
    Provider<Injector> injector = getProvider(Injector.class);
    Provider<Plugins> all = () -> withContributions(injector.get());
    bind(ALL_PLUGINS).toProvider(all).in(Singleton.class);
    bind(ProgressListener.class).toInstance(listener);
    bindChosen(Key.get(TrainingMethod.class), options.trainer(), Plugins::trainers);
    bindChosen(Key.get(ComputeBackend.class), options.compute(), Plugins::computeBackends);
    bindChosen(Key.get(LpSolver.class), options.solver(), Plugins::lpSolvers);

    bindChosen(Key.get(SocpSolver.class), options.solver(), this::socpSolvers);
    // Unless an option or a user's module binds these two, the preset chooses them.
    OptionalBinder.newOptionalBinder(binder(), Reducer.class);
    OptionalBinder.newOptionalBinder(binder(), WeakLearner.class);
    options
        .reducer()
        .ifPresent(spec -> bindChosen(Key.get(Reducer.class), spec, Plugins::reducers));
    options
        .weakLearner()
        .ifPresent(spec -> bindChosen(Key.get(WeakLearner.class), spec, Plugins::weakLearners));
  }

  /** Any binding of a provider interface counts: a plain one, an annotated one, or one in a set. */
  private static Plugins withContributions(Injector injector) {
    Plugins plugins = injector.getInstance(Plugins.class);
    Set<Object> seen = Sets.newIdentityHashSet();
    for (Key<?> key : injector.getBindings().keySet()) {
      Class<?> type = key.getTypeLiteral().getRawType();
      if (type.isInterface() && org.shapeletmil.api.plugin.Provider.class.isAssignableFrom(type)) {
        var provider = (org.shapeletmil.api.plugin.Provider<?>) injector.getInstance(key);
        plugins = seen.add(provider) ? plugins.with(provider) : plugins;
      }
    }
    return plugins;
  }

  private Registry<SocpSolver> socpSolvers(Plugins plugins) {
    Registry<SocpSolver> solvers = plugins.socpSolvers();
    if (!solvers.has(options.solver().name())) {
      throw new InputException(
          "the solver '%s' solves only LPs, and this weak learner needs SOCPs; choose one of %s"
              .formatted(
                  options.solver().name(),
                  solvers.providers().stream().map(solver -> solver.name()).toList()));
    }
    return solvers;
  }

  private <P> void bindChosen(Key<P> key, Spec spec, Function<Plugins, Registry<P>> family) {
    Provider<Plugins> plugins = getProvider(ALL_PLUGINS);
    Provider<P> chosen = () -> family.apply(plugins.get()).create(spec);
    bind(key).toProvider(chosen).in(Singleton.class);
  }
}
