package org.shapeletmil.cli.internal.bench;

import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.bench.TaskExecutor;
import org.shapeletmil.bench.TaskExecutorProvider;
import picocli.CommandLine.Command;

/** {@code mil bench}, which only holds its sub-commands. */
@Command(
    name = "bench",
    description =
        "Compares trainers over many data sets, or solvers; times one, or scores its evidence.",
    subcommands = {
      SeriesCommand.class,
      BagsCommand.class,
      SetsCommand.class,
      SpeedCommand.class,
      EvidenceCommand.class
    })
public final class BenchCommand {
  /** Creates the command. It writes to its parser's output and error streams. */
  public BenchCommand() {}

  /** Returns the plug-ins that {@code --executor} can name. */
  public static Registry<TaskExecutor> executors(Plugins plugins) {
    return plugins.family("benchmark executor", TaskExecutorProvider.class);
  }
}
