package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.io.Predictions;
import org.shapeletmil.timeseries.Synthetic;

/** Unpacks the zip under a path with spaces and runs it through a link, each time in a new JVM. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "runs the bash launcher")
class ReleaseIT {
  private static final String RELEASE = "mil-" + System.getProperty("mil.version");
  private static final Path TARGET = Path.of(System.getProperty("mil.root"), "mil-cli", "target");

  @TempDir private static Path folder;
  private static Path home;
  private static Path data;
  private static Path plugin;

  @BeforeAll
  static void unpack() throws IOException {
    home = unpackInto("with some spaces");
    Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("bin/mil")));

    data = folder.resolve("motif.tsv");
    Datasets.write(Synthetic.motif(20, 32, 1), data);
    plugin = folder.resolve("cauchy plug-in.jar");
    String entry = CauchyProvider.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugin));
        InputStream code = CauchyProvider.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new JarEntry(entry));
      code.transferTo(jar);
      jar.putNextEntry(new JarEntry("META-INF/services/" + KernelProvider.class.getName()));
      jar.write(CauchyProvider.class.getName().getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void theZipHasItsPartsAndNoHeavyExtras() throws IOException {
    assertThat(home.resolve("bin/mil.cmd")).content().contains("org.shapeletmil.cli.Main %*\r\n");
    assertThat(home.resolve("completion/mil.bash")).content().contains("--weak-learner");
    assertThat(home.resolve("LICENSE")).isNotEmptyFile();
    assertThat(home.resolve("plugins")).isDirectory();
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertThat(jars.map(jar -> jar.getFileName().toString()))
          .anyMatch(name -> name.startsWith("ortools-java"))
          .noneMatch(name -> name.matches("(spark|nd4j|jmh|junit).*"));
    }
  }

  @Test
  void theDemoRunsWithoutNoise() throws Exception {
    Run demo = run(mil("demo")).succeeded();
    assertThat(demo.out()).contains("Held-out accuracy");
    assertThat(demo.err().lines()).allMatch(line -> line.startsWith("mil: "));
    assertThat(folder.resolve("mil-demo/report.html")).isNotEmptyFile();
  }

  @Test
  void classesComeFromTheArchive() throws Exception {
    // Java 17 archives no class from a path that a URL must escape.
    String launcher = unpackInto("plain").resolve("bin/mil").toString();
    run(cached(mil().command(launcher, "--make-archive"))).succeeded();
    ProcessBuilder logged = cached(mil().command(launcher, "--version"));
    logged.environment().put("JAVA_OPTS", "-Xlog:class+load");
    assertThat(run(logged).succeeded().out())
        .containsPattern("MilCommand source: shared objects file");
  }

  @Test
  void badInputGetsOneLineInUtf8WhateverTheLocale() throws Exception {
    // The shell spells the name, because this JVM's own locale may not be able to.
    ProcessBuilder command = mil().command("bash", "-c", "./link inspect $'caf\\xc3\\xa9.tsv'");
    command.environment().put("LC_ALL", "C");
    assertThat(run(command).refusal()).startsWith("mil: café.tsv");
  }

  @Test
  void javaOptionsArePassedOnAndJavasOwnErrorsShow() throws Exception {
    ProcessBuilder small = mil("generate", "cbf", "--count", 1_000_000);
    small.environment().put("JAVA_OPTS", "-Xmx32m -XX:+UseSerialGC");
    Run starved = run(small);
    assertThat(starved.status()).isEqualTo(1);
    assertThat(starved.err()).hasLineCount(1).contains("out of memory");

    ProcessBuilder wrong = mil("--version").redirectErrorStream(true);
    wrong.environment().put("JAVA_OPTS", "-XX:+NoSuchOption");
    assertThat(new String(wrong.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("NoSuchOption");
  }

  @Test
  void theOutputMayNotReplaceTheFileBehindStandardInput() throws Exception {
    Path input = folder.resolve("redirected.tsv");
    Datasets.write(Synthetic.motif(20, 32, 1), input);
    String before = Files.readString(input);

    assertThat(run(mil("cv", "-", "-o", input).redirectInput(input.toFile())).refusal())
        .contains("needs that file");
    assertThat(input).hasContent(before);
  }

  @Test
  void aPluginJarIsListedAndTrains() throws Exception {
    String listing = run(withPlugin(mil("plugins"))).succeeded().out();
    assertThat(listing).containsPattern("cauchy +1 / ").doesNotContainPattern("simd +unavailable");
    run(withPlugin(
            mil(
                "train",
                data,
                "-o",
                "trained.mil",
                "--kernel",
                "cauchy",
                "--lengths",
                8,
                "--members",
                2)))
        .succeeded();
    Model model =
        Models.read(folder.resolve("trained.mil"), Plugins.load().with(new CauchyProvider()));
    assertThat(model.shapelets())
        .isNotEmpty()
        .allMatch(shapelet -> shapelet.kernel().name().equals("cauchy"));
  }

  @Test
  void aModelWithAPluginKernelScoresAlikeInANewJvmOrNamesWhatIsMissing() throws Exception {
    Dataset samples = Datasets.read(data);
    Model model =
        Mil.trainer()
            .plugins(Plugins.load().with(new CauchyProvider()))
            .kernel("cauchy")
            .lengths(8)
            .option("members", 2)
            .build()
            .train(samples);
    Models.write(model, folder.resolve("cauchy.mil"));
    StringWriter expected = new StringWriter();
    Predictions.writeCsv(samples, model.predict(samples), expected);

    assertThat(run(withPlugin(mil("predict", "cauchy.mil", data))).succeeded().out())
        .isEqualTo(expected.toString())
        .contains(",motif,");
    assertThat(run(mil("predict", "cauchy.mil", data)).refusal()).contains("kernel 'cauchy'");
  }

  @Test
  @Timeout(300)
  void aKilledRunResumesToTheSameModel() throws Exception {
    Path larger = folder.resolve("larger.tsv");
    Datasets.write(Synthetic.motif(100, 32, 1), larger);
    Path checkpoint = folder.resolve("run.checkpoint");
    List<Object> train = List.of("train", larger, "--lengths", 8, "--members", 100, "--threads", 1);
    ProcessBuilder resumable = mil(train, "-o", "resumed.mil", "--checkpoint", checkpoint);
    Process killed = resumable.start();
    try {
      while (killed.isAlive() && !(Files.exists(checkpoint) && Files.size(checkpoint) > 2000)) {
        Thread.sleep(2);
      }
    } finally {
      killed.destroyForcibly().waitFor();
    }
    assertThat(checkpoint).isNotEmptyFile();
    assertThat(folder.resolve("resumed.mil")).doesNotExist();

    run(resumable).succeeded();
    run(mil(train, "-o", "whole.mil")).succeeded();
    assertThat(folder.resolve("resumed.mil")).hasSameBinaryContentAs(folder.resolve("whole.mil"));
  }

  private static ProcessBuilder mil(Object... args) {
    ProcessBuilder command =
        new ProcessBuilder(Run.words(folder.resolve("link"), List.of(args)))
            .directory(folder.toFile());
    // Java announces the last three on standard error.
    command
        .environment()
        .keySet()
        .removeAll(
            Set.of(
                "JAVA_OPTS",
                "MIL_CLASSPATH",
                "JAVA_TOOL_OPTIONS",
                "JDK_JAVA_OPTIONS",
                "_JAVA_OPTIONS"));
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("MIL_CACHE", "off");
    return command;
  }

  private static ProcessBuilder cached(ProcessBuilder command) {
    command.environment().remove("MIL_CACHE");
    command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    return command;
  }

  private static ProcessBuilder withPlugin(ProcessBuilder command) {
    command.environment().put("MIL_CLASSPATH", plugin.toString());
    return command;
  }

  private static Run run(ProcessBuilder command) throws IOException, InterruptedException {
    return Run.of(command, folder);
  }

  private static Path unpackInto(String parent) throws IOException {
    Path root = folder.resolve(parent).resolve(RELEASE);
    Files.createDirectories(root.getParent());
    try (FileSystem zip = FileSystems.newFileSystem(TARGET.resolve(RELEASE + ".zip"));
        Stream<Path> entries = Files.walk(zip.getPath(RELEASE))) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, root.resolveSibling(entry.toString()));
      }
    }
    // Java 17 cannot read a zip entry's mode.
    assertThat(root.resolve("bin/mil").toFile().setExecutable(true)).isTrue();
    return root;
  }
}
