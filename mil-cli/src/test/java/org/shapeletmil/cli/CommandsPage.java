package org.shapeletmil.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the manual's page of commands from picocli's model, with each shared flag once. */
final class CommandsPage {
  private static final String INTRODUCTION =
      """
      # Commands and flags

      A flag that several commands share is listed once, after the commands.
      [Running mil](running.md) describes their output.
      """;

  private final List<CommandSpec> commands;

  private final Map<Entry, List<CommandSpec>> takers = new LinkedHashMap<>();

  /** An argument's line on the page, and the heading that it has in the help, or else "". */
  private record Entry(String heading, String line) {
    static Entry of(ArgSpec argument) {
      String heading = argument.group() == null ? null : argument.group().heading();
      return new Entry(
          heading == null ? "" : heading.replace("%n", ""),
          "- `" + label(argument) + "`: " + prose(argument.description()) + "\n");
    }
  }

  CommandsPage(CommandSpec root) {
    commands = leaves(root).toList();
    for (CommandSpec command : commands) {
      for (ArgSpec argument : arguments(command)) {
        takers.computeIfAbsent(Entry.of(argument), key -> new ArrayList<>()).add(command);
      }
    }
  }

  String text() {
    Map<String, StringBuilder> headed = new LinkedHashMap<>();
    Map<String, StringBuilder> others = new LinkedHashMap<>();
    takers.forEach(
        (entry, users) -> {
          if (!isOwn(entry)) {
            (entry.heading().isEmpty() ? others : headed)
                .computeIfAbsent(lead(entry, users), lead -> new StringBuilder(lead))
                .append(entry.line());
          }
        });
    return INTRODUCTION
        + commands.stream().map(this::section).collect(joining())
        + String.join("", headed.values())
        + "\n## Other shared arguments\n"
        + String.join("", others.values());
  }

  private boolean isOwn(Entry entry) {
    return entry.heading().isEmpty() && takers.get(entry).size() == 1;
  }

  /** Introduces shared flags. A heading such as "Reading (COL is a name):" starts a section. */
  private static String lead(Entry entry, List<CommandSpec> users) {
    String names = users.stream().map(user -> "`" + name(user) + "`").collect(joining(", "));
    return entry.heading().isEmpty()
        ? "\nFor " + names + ":\n\n"
        : entry.heading().replaceFirst("(\\w+)(.*)", "\n## $1 flags\n\nFor " + names + "$2\n\n");
  }

  private String section(CommandSpec command) {
    String operands =
        command.positionalParameters().stream()
            .map(operand -> " " + label(operand))
            .collect(joining());
    String own =
        arguments(command).stream()
            .map(Entry::of)
            .filter(this::isOwn)
            .map(Entry::line)
            .collect(joining());
    return "\n## `%s%s`\n\n%s\n%s"
        .formatted(
            name(command),
            operands,
            prose(command.usageMessage().description()),
            own.isEmpty() ? "" : "\n" + own);
  }

  private static Stream<CommandSpec> leaves(CommandSpec command) {
    return command.subcommands().isEmpty()
        ? Stream.of(command).filter(leaf -> !leaf.helpCommand())
        : command.subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .flatMap(CommandsPage::leaves);
  }

  private static List<ArgSpec> arguments(CommandSpec command) {
    return Stream.<ArgSpec>concat(
            command.positionalParameters().stream(),
            command.options().stream().filter(flag -> !flag.usageHelp() && !flag.versionHelp()))
        .filter(argument -> !argument.hidden())
        .toList();
  }

  private static String name(CommandSpec command) {
    return command.qualifiedName().substring("mil ".length());
  }

  private static String label(ArgSpec argument) {
    if (argument instanceof OptionSpec flag) {
      String value = flag.arity().max() == 0 ? "" : "=" + flag.paramLabel();
      String more = flag.splitRegex().isEmpty() ? "" : ",...";
      return String.join("|", flag.names()) + value + more;
    }
    return argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
  }

  private static String prose(String[] lines) {
    return Manual.escaped(String.join(" ", lines));
  }
}
