package org.shapeletmil.boost.internal;

import com.google.inject.AbstractModule;
import com.google.inject.Singleton;
import com.google.inject.multibindings.OptionalBinder;
import java.util.function.Function;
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
    bind(ProgressListener.class).toInstance(listener);
    bindChosen(TrainingMethod.class, options.trainer(), Plugins::trainers);
    bindChosen(ComputeBackend.class, options.compute(), Plugins::computeBackends);
    bindChosen(LpSolver.class, options.solver(), Plugins::lpSolvers);
    bindChosen(SocpSolver.class, options.solver(), Plugins::socpSolvers);
    // Unless an option or a user's module binds these two, the preset chooses them.
    OptionalBinder.newOptionalBinder(binder(), Reducer.class);
    OptionalBinder.newOptionalBinder(binder(), WeakLearner.class);
    options.reducer().ifPresent(spec -> bindChosen(Reducer.class, spec, Plugins::reducers));
    options
        .weakLearner()
        .ifPresent(spec -> bindChosen(WeakLearner.class, spec, Plugins::weakLearners));
  }

  private <P> void bindChosen(Class<P> type, Spec spec, Function<Plugins, Registry<P>> family) {
    com.google.inject.Provider<Plugins> plugins = getProvider(Plugins.class);
    com.google.inject.Provider<P> chosen = () -> family.apply(plugins.get()).create(spec);
    bind(type).toProvider(chosen).in(Singleton.class);
  }
}
