package org.shapeletmil.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code mil completion}. */
@Command(
    name = "completion",
    description = "Prints the completion script for bash and zsh.",
    footer = "Example: source <(mil completion)")
final class CompletionCommand implements Runnable {
  private final Streams streams;

  @CommandLine.Spec private @Nullable CommandSpec spec;

  CompletionCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public void run() {
    streams.out().print(AutoComplete.bash("mil", requireNonNull(spec).root().commandLine()));
  }
}
