package org.shapeletmil.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.cli.internal.bench.BenchCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code mil plugins}. */
@Command(
    name = "plugins",
    description = "Lists the kernels, solvers, formats and other plug-ins.",
    footer =
        "To add plug-ins, list their jars in MIL_CLASSPATH or put them in the release's plugins folder.")
final class PluginsCommand implements Runnable {
  private final Streams streams;

  @CommandLine.Option(names = "--json", description = "Print JSON.")
  private boolean json;

  PluginsCommand(Streams streams) {
    this.streams = streams;
  }

  private record Family(String family, List<Entry> plugins) {}

  private record Entry(
      String name, String description, List<Option> options, Optional<String> unavailable) {
    Entry(Provider<?> provider) {
      this(provider.name(), provider.description(), provider.options(), provider.whyUnavailable());
    }
  }

  @Override
  public void run() {
    Plugins plugins = Plugins.load();
    List<Family> families =
        Stream.concat(plugins.all().stream(), Stream.of(BenchCommand.executors(plugins)))
            .map(
                registry ->
                    new Family(
                        registry.family(), registry.providers().stream().map(Entry::new).toList()))
            .toList();
    streams.printResult(
        json,
        Map.of("families", families),
        out -> {
          out.println("Name a plug-in as name:key=value,key=value. Options show their defaults.");
          families.forEach(this::print);
        });
  }

  private void print(Family family) {
    Table table = new Table();
    for (Entry entry : family.plugins()) {
      table.row(
          entry.name(),
          entry.unavailable().map(remedy -> "unavailable: " + remedy).orElse(entry.description()));
      entry.unavailable().ifPresent(remedy -> table.row("", entry.description()));
      for (Option option : entry.options()) {
        table.row(
            "", "  " + option.key() + "=" + option.defaultValue() + "  " + option.description());
      }
    }
    streams.out().println();
    streams.out().println(family.family() + "s:");
    table.print(streams.out(), "  ");
  }
}
