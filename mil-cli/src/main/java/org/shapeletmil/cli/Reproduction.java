package org.shapeletmil.cli;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shapeletmil.api.model.Provenance;

/** What someone needs to get a command's result again. */
final class Reproduction {
  private Reproduction() {}

  /** Returns names with their values: the command, the versions, and a checksum of each input. */
  static List<List<String>> of(List<String> arguments, List<Path> inputs, Provenance run) {
    List<List<String>> facts = new ArrayList<>();
    facts.add(
        List.of(
            "command",
            arguments.stream()
                .map(Reproduction::quoted)
                .collect(Collectors.joining(" ", "mil ", ""))));
    facts.add(
        List.of(
            "version",
            run.settings().getOrDefault("version", "")
                + ", on Java "
                + Runtime.version().feature()));
    facts.add(List.of("seed", run.settings().getOrDefault("seed", "")));
    inputs.forEach(input -> facts.add(List.of("SHA-256 of " + input, checksum(input))));
    return facts;
  }

  private static String quoted(String word) {
    return word.matches("[\\w./:=,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /**
   * A folder's is that of the lines which sha256sum prints for its files, in the order of their
   * paths.
   */
  private static String checksum(Path input) {
    if (Files.isRegularFile(input)) {
      try {
        return MoreFiles.asByteSource(input).hash(Hashing.sha256()).toString();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (!Files.isDirectory(input)) {
      return "none, as a stream can be read only once";
    }
    try (Stream<Path> all = Files.walk(input, FileVisitOption.FOLLOW_LINKS)) {
      List<String> lines =
          all.filter(Files::isRegularFile)
              .map(file -> input.relativize(file).toString().replace(File.separatorChar, '/'))
              .sorted()
              .map(name -> checksum(input.resolve(name)) + "  ./" + name + "\n")
              .toList();
      return Hashing.sha256().hashString(String.join("", lines), StandardCharsets.UTF_8)
          + " (of the checksums of its "
          + Text.count(lines.size(), "file")
          + ")";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
