package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.learn.TrainerProvider;
import org.shapeletmil.api.learn.TrainingMethod;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** Signals a real process, started by the release's launcher on this test's class path. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs bash and GNU env")
@Timeout(300)
class CtrlCTest {
  @TempDir private Path folder;

  /** Starts a training that would run for many minutes, and returns once it shows progress. */
  private Process startTraining(Object... more) throws Exception {
    Datasets.write(Synthetic.motif(100, 32, 1), folder.resolve("data.tsv"));
    Files.writeString(folder.resolve("out.mil"), "the old model");
    ProcessBuilder command =
        new Launcher(folder.resolve("home"))
            .command("train", "data.tsv", "-o", "out.mil", "--threads", 1, List.of(more))
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile());
    // A build that runs in the background passes on its deafness to Ctrl-C.
    command.command().addAll(0, List.of("env", "--default-signal=INT"));
    command.environment().put("JAVA_OPTS", "-Dmil.terminal=true");
    Process process = command.start();
    awaitMessage(process, "/");
    return process;
  }

  private void awaitMessage(Process process, String part) throws Exception {
    while (process.isAlive() && !Files.readString(folder.resolve("err")).contains(part)) {
      Thread.sleep(10);
    }
  }

  private static void interrupt(Process process) throws Exception {
    assertThat(new ProcessBuilder("bash", "-c", "kill -INT " + process.pid()).start().waitFor())
        .isZero();
  }

  @Test
  void theFirstSavesTheBestModelSoFarBesideTheOutput() throws Exception {
    Process process = startTraining("--members", 5000, "--lengths", 8);
    try {
      interrupt(process);
      assertThat(process.waitFor()).isEqualTo(130);
    } finally {
      process.destroyForcibly();
    }

    assertThat(folder.resolve("out.mil")).hasContent("the old model");
    assertThat(folder.resolve("err")).content().contains("out.partial.mil");
    Model partial = Models.read(folder.resolve("out.partial.mil"));
    assertThat(partial.provenance().stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(Evaluation.of(partial, Synthetic.motif(100, 32, 1)).accuracy()).isGreaterThan(0.6);
  }

  @Test
  void theSecondEndsATrainerThatWillNotStop() throws Exception {
    Path services = Files.createDirectories(folder.resolve("home/more/META-INF/services"));
    Files.writeString(services.resolve(TrainerProvider.class.getName()), Endless.class.getName());
    Process process = startTraining("--trainer", "endless");
    try {
      interrupt(process);
      awaitMessage(process, "Ctrl-C again");
      Thread.sleep(200);
      assertThat(process.isAlive()).isTrue();
      interrupt(process);
      assertThat(process.waitFor()).isEqualTo(130);
    } finally {
      process.destroyForcibly();
    }

    assertThat(folder.resolve("out.mil")).hasContent("the old model");
    assertThat(folder.resolve("out.partial.mil")).doesNotExist();
  }

  /** A trainer that reports progress for ever. */
  public static final class Endless implements TrainerProvider {
    @Override
    public String name() {
      return "endless";
    }

    @Override
    public String description() {
      return "never ends";
    }

    @Override
    public TrainingMethod create(Options options) {
      return (data, context) -> {
        while (true) {
          context.progress("waiting", 0, 1);
          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
        }
      };
    }
  }
}
