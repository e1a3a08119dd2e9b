package org.shapeletmil.cli.internal.bench;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.shapeletmil.api.InputException;
import picocli.CommandLine;

/** A flag's value that is a little command line: a name, then flags of its own. */
final class NamedFlags {
  /** A word, or anything in quotes. */
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  private NamedFlags() {}

  /** Fills an object of flags, and then hands the name to {@code use}. An error quotes the text. */
  static void parse(String flag, String text, String example, Object flags, Consumer<String> use) {
    List<String> words =
        WORD.matcher(text)
            .results()
            .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
            .toList();
    if (words.isEmpty() || words.get(0).startsWith("-")) {
      throw new InputException(
          "%s '%s' must start with a name, as in '%s'".formatted(flag, text, example));
    }
    try {
      new CommandLine(flags)
          .setExpandAtFiles(false)
          .parseArgs(words.stream().skip(1).toArray(String[]::new));
      use.accept(words.get(0));
    } catch (CommandLine.ParameterException | InputException e) {
      throw new InputException(flag + " '" + text + "': " + e.getMessage(), e);
    }
  }
}
