package org.shapeletmil.bench.internal.run;

import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.Mil;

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
    Mil.Builder trainer = Mil.trainer().plugins(plugins).options(options);
    // Whether these can run is for the machine that gets the task to say.
    if (plugins.computeBackends().provider(options.compute().name()).whyUnavailable().isPresent()) {
      trainer.option("compute", "auto");
    }
    if (plugins.lpSolvers().provider(options.solver().name()).whyUnavailable().isPresent()) {
      trainer.option("solver", "builtin");
    }
    var unused = trainer.build();
  }
}
