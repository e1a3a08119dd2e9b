package org.shapeletmil.cli;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;

/**
 * Writes the manual's page of plug-ins from their registries. It does not ask which can run here,
 * so the page is the same on any host.
 */
final class PluginsPage {
  private static final String INTRODUCTION =
      """
      # Plug-ins and their options

      `--kernel dtw:band=0.2,mean=true` names a plug-in and sets two of its options. Each option is shown here with its
      default, and is explained where it first occurs in its section. `mil plugins` also says which plug-ins cannot run on
      your machine, and why.
      """;

  private PluginsPage() {}

  static String of(List<? extends Registry<?>> families) {
    return INTRODUCTION + families.stream().map(PluginsPage::section).collect(joining());
  }

  private static String section(Registry<?> family) {
    String title = Character.toUpperCase(family.family().charAt(0)) + family.family().substring(1);
    StringBuilder text = new StringBuilder("\n## " + title + "s\n\n");
    Set<Option> explained = new HashSet<>();
    for (Provider<?> plugin : family.providers()) {
      String known =
          plugin.options().stream()
              .filter(explained::contains)
              .map(PluginsPage::spelled)
              .collect(joining(", "));
      text.append("- **" + plugin.name() + "**: " + Manual.escaped(plugin.description()))
          .append(known.isEmpty() ? "\n" : " (" + known + ")\n");
      for (Option option : plugin.options()) {
        if (explained.add(option)) {
          text.append(
              "  - " + spelled(option) + ": " + Manual.escaped(option.description()) + "\n");
        }
      }
    }
    return text.toString();
  }

  private static String spelled(Option option) {
    return "`" + option.key() + "=" + option.defaultValue() + "`";
  }
}
