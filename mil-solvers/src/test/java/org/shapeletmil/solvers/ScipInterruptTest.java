package org.shapeletmil.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.SocpSolver;

/** Left to itself, SCIP handles Ctrl-C while it solves, and the process lives on. */
@EnabledOnOs(OS.LINUX)
class ScipInterruptTest {
  private static final int KILLED_BY_SIGINT = 130;

  @ParameterizedTest
  @ValueSource(strings = {"scip", "jscipopt"})
  void ctrlCDuringASolveEndsTheProcess(String name) throws IOException, InterruptedException {
    Optional<String> missing = Plugins.load().socpSolvers().provider(name).whyUnavailable();
    assumeTrue(missing.isEmpty(), () -> name + " is unavailable: " + missing.orElseThrow());
    // A process started in the background inherits an ignored SIGINT, which env undoes.
    assumeTrue(
        new ProcessBuilder("env", "--default-signal=INT", "true").start().waitFor() == 0,
        "env cannot reset a signal");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                "env",
                "--default-signal=INT",
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Solving.class.getName(),
                name)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      assertThat(out.lines().anyMatch("solving"::equals)).isTrue();
      Thread.sleep(1000);
      assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor())
          .isZero();
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isEqualTo(KILLED_BY_SIGINT);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Solves a small program to load the library, and then a long one over and over. */
  static final class Solving {
    private Solving() {}

    public static void main(String[] args) {
      SocpSolver solver = Plugins.load().socpSolvers().create(Spec.of(args[0]));
      BallProgram program = program(100);
      solver.solve(program(2));
      System.out.println("solving");
      for (int round = 0; round < 1000; round++) {
        solver.solve(program);
      }
    }

    private static BallProgram program(int size) {
      SplittableRandom random = new SplittableRandom(1);
      List<double[]> points =
          Stream.generate(() -> random.doubles(size, -1, 1).toArray()).limit(size).toList();
      return new BallProgram(
          random.doubles(size, -1, 1).toArray(), List.of(new BallProgram.Group(1, points)));
    }
  }
}
