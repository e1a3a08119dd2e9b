package org.shapeletmil.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** Runs with two executor JVMs on the loopback address. */
class ClusterTest {
  @TempDir Path folder;

  /**
   * A kernel that is registered only in the jar that the test submits. The first executor to create
   * it fails, and every JVM that uses it leaves its process id in the folder.
   */
  public static final class Flaky implements KernelProvider {
    static final String FOLDER = "flaky.folder";

    @Override
    public String name() {
      return "flaky";
    }

    @Override
    public String description() {
      return "the Cauchy kernel, after one failure";
    }

    @Override
    public Kernel<?> create(Options options) {
      String folder = System.getProperty(FOLDER);
      try {
        if (folder != null && Path.of(folder, "failed").toFile().createNewFile()) {
          throw new IllegalStateException("this task fails once");
        }
        if (folder != null) {
          Files.writeString(Path.of(folder, "pid" + ProcessHandle.current().pid()), "");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return (VectorKernel)
          (x, z) ->
              1
                  / (1
                      + IntStream.range(0, x.length)
                          .mapToDouble(j -> (x[j] - z[j]) * (x[j] - z[j]))
                          .sum());
    }
  }

  @Test
  void pluginsAndModelsTravelAndARetriedTaskChangesNothing() throws IOException {
    Path jar = pluginJar();
    Path marks = Files.createDirectory(folder.resolve("marks"));
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    Dataset data = Synthetic.bags(40, 3, 1);
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, usual)) {
      thread.setContextClassLoader(loader);
      Model local = Mil.trainer().kernel("flaky").option("members", 6).build().train(data);
      try (SparkSession spark =
          Frames.session("local-cluster[2,1,512]")
              .config("spark.jars", jar.toString())
              .config("spark.executor.memory", "512m")
              .config("spark.scheduler.minRegisteredResourcesRatio", 1)
              .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
              .config(
                  "spark.executor.extraJavaOptions",
                  "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -D" + Flaky.FOLDER + "=" + marks)
              .getOrCreate()) {
        var frame = Frames.of(spark, data).repartition(4);
        MilClassificationModel model =
            new MilClassifier()
                .setIdCol("id")
                .setKind("bags")
                .setOptions("kernel=flaky", "members=6")
                .fit(frame);
        assertThat(Models.toBytes(model.model())).isEqualTo(Models.toBytes(local));
        Frames.assertScoredAs(model.transform(frame), local, data);
      }
    } finally {
      thread.setContextClassLoader(usual);
    }
    assertThat(marks.resolve("failed")).exists();
    assertThat(marks.toFile().list((parent, name) -> name.startsWith("pid")))
        .isNotEmpty()
        .doesNotContain("pid" + ProcessHandle.current().pid());
  }

  private Path pluginJar() throws IOException {
    Path jar = folder.resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + KernelProvider.class.getName()));
      out.write(Flaky.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }
}
