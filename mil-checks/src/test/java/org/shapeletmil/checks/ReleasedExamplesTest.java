package org.shapeletmil.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Each release's examples and saved models stay as they were. The build runs them, and this test
 * runs a frozen copy of the one example that has moved on.
 */
class ReleasedExamplesTest {
  private static final String KERNEL_TEST = "org.shapeletmil.examples.kernel.CauchyKernelTest";

  static List<Path> releases() {
    return Project.files(Project.RELEASED, ".sha256");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void thePinnedFilesAreAsReleased(Path release) throws IOException {
    List<String> pins = Files.readAllLines(release);
    assertThat(pins).isNotEmpty();
    for (String pin : pins) {
      String[] sumAndName = pin.split("  ", 2);
      byte[] content = Files.readAllBytes(Project.ROOT.resolve(sumAndName[1]));
      assertThat(Hashing.sha256().hashBytes(content))
          .as("%s; to change an example, first freeze a copy as of custom-kernel", sumAndName[1])
          .hasToString(sumAndName[0]);
    }
  }

  @Test
  void theFrozenKernelPlugInPassesItsTests(@TempDir Path build) throws Exception {
    Path frozen = Project.RELEASED.resolve("custom-kernel-1.0.0");
    compile(frozen, build);
    ClassLoader parent = Thread.currentThread().getContextClassLoader();
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {build.toUri().toURL(), frozen.toUri().toURL()}, parent)) {
      Thread.currentThread().setContextClassLoader(loader);
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(DiscoverySelectors.selectClass(loader.loadClass(KERNEL_TEST)))
                  .build(),
              results);
    } finally {
      Thread.currentThread().setContextClassLoader(parent);
    }
    TestExecutionSummary summary = results.getSummary();
    assertThat(summary.getFailures()).map(TestExecutionSummary.Failure::getException).isEmpty();
    assertThat(summary.getTestsSucceededCount()).isGreaterThan(1);
  }

  private static void compile(Path sources, Path build) {
    List<String> args = new ArrayList<>(List.of("-proc:none", "-d", build.toString()));
    args.addAll(List.of("-cp", System.getProperty("java.class.path")));
    Project.files(sources, ".java").forEach(file -> args.add(file.toString()));
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, errors, errors, args.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }
}
