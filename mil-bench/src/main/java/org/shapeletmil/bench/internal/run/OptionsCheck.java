package org.shapeletmil.bench.internal.run;

import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;

/** Finds a misspelt plug-in before a long run starts, so that it does not fail task by task. */
public final class OptionsCheck {
  private OptionsCheck() {}

  /**
   * Checks the names and option keys of the plug-ins that the options choose.
   *
   * @throws InputException if one is unknown
   */
  public static void check(TrainingOptions options) {
    Plugins plugins = Plugins.load();
    plugins.trainers().create(options.trainer());
    options.kernels().forEach(plugins.kernels()::create);
    options.views().forEach(plugins.views()::create);
    options.reducer().ifPresent(plugins.reducers()::create);
    options.weakLearner().ifPresent(plugins.weakLearners()::create);
    // Whether these can run is for the machine that gets the task to say.
    plugins.computeBackends().provider(options.compute().name());
    plugins.lpSolvers().provider(options.solver().name());
  }
}
