package org.shapeletmil.cli;

import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.Mil;

/** Makes the trainer that a command's flags describe. */
final class Trainers {
  private Trainers() {}

  /** Checks every plug-in's name and options first, so that a slip shows before data is read. */
  static Trainer create(TrainingOptions options, ProgressListener listener) {
    Plugins plugins = Plugins.load();
    options.kernels().forEach(plugins.kernels()::create);
    options.views().forEach(plugins.views()::create);
    options.weakLearner().ifPresent(plugins.weakLearners()::create);
    options.reducer().ifPresent(plugins.reducers()::create);
    return Mil.trainer().options(options).plugins(plugins).listener(listener).build();
  }
}
