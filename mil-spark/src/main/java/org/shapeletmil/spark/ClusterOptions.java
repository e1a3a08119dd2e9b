package org.shapeletmil.spark;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.internal.WiredTrainer;

/** Training options as they travel to executors, with the time limit as a point in time. */
final class ClusterOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, String> values;
  private final long deadlineMillis;

  ClusterOptions(TrainingOptions options) {
    if (!options.preset().equals("auto")
        || !options.trainer().name().equals("lpboost")
        || options.checkpoint().isPresent()) {
      throw new InputException(
          "Spark runs the trainer lpboost with the preset auto and no checkpoint; the others need all data in one place");
    }
    values = new TreeMap<>(options.asMap());
    deadlineMillis =
        options
            .timeLimit()
            .map(limit -> System.currentTimeMillis() + limit.toMillis())
            .orElse(Long.MAX_VALUE);
  }

  TrainingContext startOnDriver() {
    return start(TrainingOptions.of(values));
  }

  /** A task has one core. Its warnings go back to the driver with its result. */
  TrainingContext startInTask() {
    TrainingOptions options = TrainingOptions.of(values).with("threads", 1);
    if (options.timeLimit().isPresent()) {
      options =
          options.with(
              "time-limit", Math.max(1, deadlineMillis - System.currentTimeMillis()) + "ms");
    }
    return start(options);
  }

  private static TrainingContext start(TrainingOptions options) {
    return WiredTrainer.wire(options, Plugins.load(), ProgressListener.NONE, List.of()).start();
  }
}
