package org.shapeletmil.checks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The checkout, as found on disk, so that a new module or page is checked without being listed. */
final class Project {
  static final Path ROOT = Path.of(System.getProperty("mil.root"));

  /** What released versions promised. Add to it at each release, and change nothing. */
  static final Path RELEASED = ROOT.resolve("mil-checks/src/test/resources/released");

  private Project() {}

  /** A folder mil-{@code name} with code. */
  record Module(String name) {
    String rootPackage() {
      return "org.shapeletmil." + name;
    }

    Path resolve(String path) {
      return ROOT.resolve("mil-" + name).resolve(path);
    }

    Path jar(String suffix) {
      return resolve(
          "target/mil-" + name + "-" + System.getProperty("mil.version") + suffix + ".jar");
    }

    List<Path> sources() {
      return files(resolve("src/main"), ".java");
    }

    /** Returns the packages that are promised to users. */
    List<String> publicPackages() {
      Path sources = resolve("src/main/java");
      return files(sources, ".java").stream()
          .map(file -> sources.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."))
          .filter(name -> !isInternal(name))
          .distinct()
          .toList();
    }
  }

  static boolean isInternal(String packageName) {
    return (packageName + ".").contains(".internal.");
  }

  static List<Module> modules() {
    try (Stream<Path> folders = Files.list(ROOT)) {
      return folders
          .filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
          .map(folder -> new Module(folder.getFileName().toString().substring("mil-".length())))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Path> files(Path folder, String suffix) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
