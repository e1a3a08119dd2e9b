package org.shapeletmil.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A copy of the release's launcher, which finds the classes on this test's class path. */
final class Launcher {
  private final Path home;

  Launcher(Path home) throws IOException {
    this.home = home;
    Files.createDirectories(home.resolve("more"));
    Path dist = Path.of(System.getProperty("mil.root"), "mil-cli/src/main/dist");
    try (Stream<Path> entries = Files.walk(dist)) {
      for (Path file : entries.filter(Files::isRegularFile).toList()) {
        Path copy = home.resolve(dist.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  /** Returns a command that also sees the folder {@code more} of its home, and makes no archive. */
  ProcessBuilder command(Object... args) {
    ProcessBuilder command =
        new ProcessBuilder(
            new ArrayList<>(Run.words("bash", home.resolve("bin/mil"), List.of(args))));
    Map<String, String> environment = command.environment();
    environment
        .keySet()
        .removeAll(Set.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put(
        "MIL_CLASSPATH",
        System.getProperty("java.class.path") + File.pathSeparator + home.resolve("more"));
    environment.put("MIL_CACHE", "off");
    return command;
  }
}
