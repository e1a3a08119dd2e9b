package org.shapeletmil.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.Decision;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.WiredTrainer;

/**
 * One training run as executors know it: the options, the time limit as a point in time, and the
 * plug-ins, which each executor wires once.
 */
final class ClusterRun implements Serializable {
  private static final long serialVersionUID = 1;

  private final TrainingOptions options;
  private final long deadlineMillis;

  private transient @Nullable WiredTrainer forTasks;

  ClusterRun(TrainingOptions options) {
    if (options.preset().equals("paper")
        || !options.trainer().name().equals("lpboost")
        || options.checkpoint().isPresent()) {
      throw new InputException(
          "Spark runs the trainer lpboost with the preset auto, fast or thorough and no checkpoint; the others need all data in one place");
    }
    if (!options.tune().isEmpty()) {
      throw new InputException(
          "on Spark, choose options with its CrossValidator and not with tune");
    }
    if (Decision.isSought(options)) {
      throw new InputException("on Spark, give a threshold and not a sensitivity or a specificity");
    }
    this.options = options;
    deadlineMillis =
        options
            .timeLimit()
            .map(limit -> System.currentTimeMillis() + limit.toMillis())
            .orElse(Long.MAX_VALUE);
  }

  TrainingRun startOnDriver() {
    return start(wire(options));
  }

  /**
   * A task has one core. Its warnings and its count of fallbacks go back to the driver with its
   * result.
   */
  synchronized TrainingContext startInTask() {
    if (forTasks == null) {
      forTasks = wire(options.with("threads", 1));
    }
    return start(forTasks);
  }

  private TrainingRun start(WiredTrainer trainer) {
    return trainer.start(
        Optional.empty(),
        options
            .timeLimit()
            .map(limit -> Duration.ofMillis(deadlineMillis - System.currentTimeMillis())));
  }

  private static WiredTrainer wire(TrainingOptions options) {
    return WiredTrainer.wire(options, Plugins.load(), ProgressListener.NONE, List.of());
  }
}
