package org.shapeletmil.cli.bench;

import picocli.CommandLine.Command;

/** {@code mil bench}, which only holds its sub-commands. */
@Command(
    name = "bench",
    description = "Compares trainers over many data sets, or times one against another tool.",
    subcommands = {SeriesCommand.class, BagsCommand.class, SpeedCommand.class})
public final class BenchCommand {
  /** Creates the command. It writes to its parser's output and error streams. */
  public BenchCommand() {}
}
