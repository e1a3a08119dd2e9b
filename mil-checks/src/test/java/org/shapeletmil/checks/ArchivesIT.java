package org.shapeletmil.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the jars and the zip hold. */
class ArchivesIT {
  private static final String MODULES = "org.shapeletmil.checks.Project#modules";
  private static final String VERSION = System.getProperty("mil.version");
  private static final String LICENSE = "META-INF/LICENSE";
  private static final Project.Module CLI = new Project.Module("cli");

  @ParameterizedTest
  @MethodSource(MODULES)
  void aJarIsAModuleNamedAfterItsPackage(Project.Module module) throws IOException {
    assertThat(ModuleFinder.of(module.jar("")).findAll())
        .extracting(found -> found.descriptor().name())
        .containsExactly(module.rootPackage());
    assertThat(entries(module.jar(""))).contains(LICENSE);
  }

  @ParameterizedTest
  @MethodSource(MODULES)
  void theSourceJarHasEverySource(Project.Module module) throws IOException {
    assertThat(entries(module.jar("-sources")))
        .contains(LICENSE)
        .containsAll(
            module.sources().stream()
                .map(file -> file.toUri().getPath().replaceFirst(".*/src/main/[^/]+/", ""))
                .toList());
  }

  @ParameterizedTest
  @MethodSource(MODULES)
  void theJavadocJarHasThePublicPackagesAlone(Project.Module module) throws IOException {
    List<String> entries = entries(module.jar("-javadoc"));
    assertThat(entries).contains(LICENSE, "index.html");
    assertThat(entries)
        .filteredOn(name -> name.endsWith("/package-summary.html"))
        .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
        .containsExactlyInAnyOrderElementsOf(module.publicPackages());
  }

  @Test
  void theCommandLineHasNeitherSparkNorOshi() throws IOException {
    List<String> nd4j =
        Project.files(CLI.resolve("target"), ".jar").stream()
            .filter(jar -> jar.getParent().endsWith("nd4j"))
            .map(jar -> jar.getFileName().toString())
            .toList();
    assertThat(nd4j).isNotEmpty().noneMatch(name -> name.matches(".*(spark|scala|oshi).*"));
    assertThat(libraries()).isNotEmpty().noneMatch(name -> name.matches(".*(spark|scala|oshi).*"));
  }

  @Test
  void everyLibraryInTheZipHasItsLicenceListed() throws IOException {
    String notices = Files.readString(CLI.resolve("src/main/dist/THIRD-PARTY.md"));
    assertThat(libraries())
        .filteredOn(name -> !name.startsWith("mil-"))
        .map(name -> name.replaceFirst("-(\\d|linux|darwin|win32).*", ""))
        .isNotEmpty()
        .allMatch(name -> notices.contains("`" + name + "`"), "is in THIRD-PARTY.md");
  }

  private static List<String> libraries() throws IOException {
    return entries(CLI.resolve("target/mil-" + VERSION + ".zip")).stream()
        .filter(name -> name.endsWith(".jar"))
        .map(name -> name.substring(name.lastIndexOf('/') + 1))
        .toList();
  }

  private static List<String> entries(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
