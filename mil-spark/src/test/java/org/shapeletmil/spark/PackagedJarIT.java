package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.view.ViewProvider;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.timeseries.Synthetic;

/**
 * Submits the {@code all} jar to each Spark release, with executor JVMs on the loopback address.
 */
class PackagedJarIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final Path JAR =
      TARGET.resolve("mil-spark-" + System.getProperty("mil.version") + "-all.jar");
  private static final String RELOCATED = "org.shapeletmil.spark.internal.shaded.";

  @TempDir Path folder;

  @ParameterizedTest
  @Execution(ExecutionMode.CONCURRENT)
  @ValueSource(strings = {"2.12", "2.13"})
  void aProgramAndTheCommandRunUnderBothSerializers(String scala)
      throws IOException, InterruptedException, URISyntaxException {
    assumeTrue(
        scala.equals("2.13") || Runtime.version().feature() < 24,
        "Spark 3.5 cannot start on this Java");
    Path sets = Files.createDirectory(folder.resolve("sets"));
    Datasets.write(Synthetic.motif(10, 30, 1), sets.resolve("Toy_TRAIN.tsv"));
    Datasets.write(Synthetic.motif(10, 30, 2), sets.resolve("Toy_TEST.tsv"));
    Path results = folder.resolve("results");

    String output =
        submit(
            scala,
            folder,
            "bench",
            "series",
            sets,
            "--executor",
            "spark",
            "--trainers",
            "shapelet-transform",
            "--threads",
            1,
            "-o",
            results);

    assertThat(output).contains("Toy", "shapelet-transform");
  }

  @Test
  void noPublicSignatureNamesARelocatedClass() throws IOException, ClassNotFoundException {
    List<String> signatures = new ArrayList<>();
    try (JarFile jar = new JarFile(JAR.toFile());
        var loader =
            new URLClassLoader(
                new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replace('/', '.');
        if (name.matches("org\\.shapeletmil\\.(?!spark|.*\\binternal\\b).*\\.class")) {
          Class<?> type = loader.loadClass(name.substring(0, name.lastIndexOf('.')));
          if (Modifier.isPublic(type.getModifiers())) {
            Stream.of(type.getMethods(), type.getConstructors())
                .<Executable>flatMap(Arrays::stream)
                .forEach(member -> signatures.add(member.toGenericString()));
          }
        }
      }
    }
    assertThat(signatures)
        .anyMatch(
            signature -> signature.contains("com.google.common.primitives.ImmutableDoubleArray"))
        .filteredOn(signature -> signature.contains(RELOCATED))
        .isEmpty();
  }

  /** Does what spark-submit does, and returns the output of a run that succeeded. */
  private String submit(String scala, Object... arguments)
      throws IOException, InterruptedException, URISyntaxException {
    Path assertj =
        Path.of(Assertions.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    Stream.of(
            "-Xmx1g",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "--add-modules=jdk.incubator.vector",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            Files.readString(TARGET.resolve("releases/spark/scala-" + scala + ".classpath")),
            "org.apache.spark.deploy.SparkSubmit",
            "--jars",
            JAR + "," + assertj,
            "--class",
            SubmittedProgram.class.getName(),
            programJar())
        .forEach(word -> command.add(word.toString()));
    Arrays.stream(arguments).forEach(word -> command.add(word.toString()));

    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    // Workers need a Spark home, which may be empty.
    Files.createDirectories(folder.resolve("home/jars"));
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                folder.resolve("home").toString(),
                "SPARK_SCALA_VERSION",
                scala,
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(10, TimeUnit.MINUTES);
      String output = Files.readString(log);
      assertThat(ended && process.exitValue() == 0)
          .withFailMessage("the program failed:%n%s", output)
          .isTrue();
      return output;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Packs the test classes, with the plug-in registered. */
  private Path programJar() throws IOException {
    Path jar = folder.resolve("program.jar");
    Path classes = TARGET.resolve("test-classes");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), new Manifest());
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(
            new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, out);
      }
      out.putNextEntry(new JarEntry("META-INF/services/" + ViewProvider.class.getName()));
      out.write(FlakyView.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }
}
