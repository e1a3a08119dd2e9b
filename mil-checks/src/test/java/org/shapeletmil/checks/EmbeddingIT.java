package org.shapeletmil.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.io.Models;

/** The packaged jars inside applications that do not put them on one class path. */
class EmbeddingIT {
  private static final Path MODEL = Project.ROOT.resolve("examples/predict-only/pump.mil");
  private static final String TO_PREDICT =
      "guava|failureaccess|jspecify|fastcsv|jackson-core|mfl-core";

  @TempDir private Path folder;

  @Test
  void predictsOnTheModulePath() throws Exception {
    assertThat(
            runModule(
                "requires org.shapeletmil.io;",
                """
                var model = org.shapeletmil.io.Models.read(java.nio.file.Path.of(args[0]));
                double[] pressure = new java.util.SplittableRandom(1).doubles(60, 4.7, 5.3).toArray();
                System.out.println(model.predict(org.shapeletmil.api.data.Series.of(pressure)).label());
                """,
                jars(TO_PREDICT, "api", "io", "kernels", "timeseries")))
        .endsWith("healthy");
  }

  @Test
  void trainsOnTheModulePath() throws Exception {
    assertThat(
            runModule(
                "requires org.shapeletmil.boost; requires org.shapeletmil.timeseries;",
                """
                var data = org.shapeletmil.timeseries.Synthetic.motif(20, 32, 1);
                var model = org.shapeletmil.boost.Mil.trainer().build().train(data);
                System.out.println(model.provenance().settings().get("version"));
                """,
                jars(
                    "guava|failureaccess|guice|jakarta.inject-api|aopalliance|commons-math3",
                    "api",
                    "boost",
                    "kernels",
                    "solvers",
                    "reduction",
                    "timeseries")))
        .endsWith(System.getProperty("mil.version"));
  }

  /** The one context class loader sees no library, and the other another copy of it. */
  @Test
  void predictsUnderAForeignContextClassLoader() throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars(TO_PREDICT, "api", "io", "kernels", "timeseries")) {
      urls.add(jar.toUri().toURL());
    }
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    for (ClassLoader foreign : List.of(platform, before)) {
      try (var application = new URLClassLoader(urls.toArray(URL[]::new), platform)) {
        Thread.currentThread().setContextClassLoader(foreign);
        Object model =
            application
                .loadClass(Models.class.getName())
                .getMethod("read", Path.class)
                .invoke(null, MODEL);
        Object series =
            application
                .loadClass(Series.class.getName())
                .getMethod("of", double[].class)
                .invoke(null, new SplittableRandom(1).doubles(60, 4.7, 5.3).toArray());
        assertThat(
                model
                    .getClass()
                    .getMethod("predict", application.loadClass(Sample.class.getName()))
                    .invoke(model, series))
            .extracting("label")
            .isEqualTo("healthy");
      } finally {
        Thread.currentThread().setContextClassLoader(before);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"api", "io", "boost"})
  void aDescriptorHasThePublicPackagesAndTheServiceFiles(String name) throws IOException {
    Project.Module module = new Project.Module(name);
    ModuleDescriptor descriptor =
        Iterables.getOnlyElement(ModuleFinder.of(module.jar("")).findAll()).descriptor();
    Map<String, List<String>> services = new HashMap<>();
    for (Path file :
        Project.files(module.resolve("src/main/resources/META-INF/services"), "Provider")) {
      services.put(file.getFileName().toString(), Files.readAllLines(file));
    }
    assertThat(descriptor.exports())
        .extracting(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrderElementsOf(module.publicPackages());
    assertThat(
            descriptor.provides().stream()
                .collect(
                    Collectors.toMap(
                        ModuleDescriptor.Provides::service, ModuleDescriptor.Provides::providers)))
        .isEqualTo(services);
  }

  private static List<Path> jars(String libraries, String... modules) {
    return Stream.concat(
            Stream.of(modules).map(name -> new Project.Module(name).jar("")),
            Splitter.on(File.pathSeparatorChar)
                .splitToStream(System.getProperty("java.class.path"))
                .map(Path::of)
                .filter(
                    jar ->
                        jar.toString().matches(".*[/\\\\](" + libraries + ")-\\d[^/\\\\]*\\.jar")))
        .toList();
  }

  private String runModule(String requires, String body, List<Path> jars) throws Exception {
    Path info =
        Files.writeString(folder.resolve("module-info.java"), "module app {" + requires + "}");
    Path main =
        Files.writeString(
            folder.resolve("Main.java"),
            "package app; public class Main { public static void main(String[] args) {"
                + body
                + "}}");
    String path = Joiner.on(File.pathSeparator).join(jars);
    String classes = folder.resolve("classes").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-p", path, "-d", classes, info.toString(), main.toString()))
        .isZero();
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules",
                "jdk.incubator.vector",
                "-p",
                path + File.pathSeparator + classes,
                "-m",
                "app/app.Main",
                MODEL.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    return output.strip();
  }
}
