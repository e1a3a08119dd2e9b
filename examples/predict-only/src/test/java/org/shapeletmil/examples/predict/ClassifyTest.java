package org.shapeletmil.examples.predict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.plugin.Plugins;

class ClassifyTest {
  /** Written by the example embedded-training. */
  private static final Path MODEL = Path.of("pump.mil");

  @Test
  void findsADipInPressure() {
    double[] pressure = new SplittableRandom(1).doubles(60, 4.7, 5.3).toArray();
    assertEquals("healthy", Classify.classify(MODEL, pressure).label());
    for (int t = 20; t < 28; t++) {
      pressure[t] -= 1;
    }
    assertEquals("faulty", Classify.classify(MODEL, pressure).label());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com.google.inject.Guice",
        "com.google.ortools.Loader",
        "org.nd4j.linalg.factory.Nd4j",
        "org.apache.commons.math3.optim.linear.SimplexSolver"
      })
  void theClassPathLacks(String name) {
    assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
  }

  @Test
  void noSolverIsInstalledAndAbsentBackEndsNameTheirRemedy() {
    Plugins plugins = Plugins.load();
    assertEquals(List.of(), plugins.lpSolvers().providers());
    assertTrue(remedy(plugins, "nd4j").contains("mil-nd4j"));
    assertTrue(remedy(plugins, "simd").contains("--add-modules jdk.incubator.vector"));
  }

  private static String remedy(Plugins plugins, String backend) {
    return plugins.computeBackends().provider(backend).whyUnavailable().orElseThrow();
  }
}
