package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When ./mil builds, in a checkout where small scripts stand in for Maven and the release. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "runs the bash launcher")
class CheckoutLauncherTest {
  @TempDir private Path folder;
  private Path root;

  @BeforeEach
  void layOutACheckout() throws IOException {
    root = Files.createDirectories(folder.resolve("a checkout"));
    Files.copy(Path.of(System.getProperty("mil.root"), "mil"), root.resolve("mil"));
    write("pom.xml", "");
    write("mil-api/src/main/A.java", "");
    write("mil-cli/src/main/dist/bin/mil", "printf '[%s]' \"$@\"");
    write(
        "tools/mvn",
        """
        #!/bin/sh
        echo build | tee -a builds
        [ ! -e broken ] || exit 1
        sleep 0.3
        mkdir -p mil-cli/target/launcher/lib mil-cli/target/classes mil-api/target/classes
        printf %s "$PWD/mil-api/target/classes" >mil-cli/target/launcher/modules
        """);
    assertThat(root.resolve("tools/mvn").toFile().setExecutable(true)).isTrue();
  }

  @Test
  void itBuildsOnFirstUseAndAfterAChangeOnly() throws Exception {
    Run first = Run.of(mil(), folder).succeeded();
    assertThat(first.out()).isEqualTo("[two words]");
    assertThat(first.err()).contains("build");
    assertThat(root.resolve("mil-cli/target/checkout/lib/mil-api.jar")).isNotEmptyFile();
    assertThat(Run.of(mil(), folder).succeeded().err()).isEmpty();
    assertThat(builds()).isEqualTo(1);

    Files.setLastModifiedTime(
        root.resolve("mil-api/src/main/A.java"), FileTime.from(Instant.now()));
    Run.of(mil(), folder).succeeded();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    Process other = mil().start();
    Run.of(mil(), folder).succeeded();
    assertThat(other.waitFor()).isZero();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void theLockOfAKilledBuildIsTakenOver() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("mil-cli/target")).resolve("build.lock"),
        Path.of(Long.toString(gone.pid())));
    assertThat(Run.of(mil(), folder).succeeded().out()).isEqualTo("[two words]");
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
    write("broken", "");
    Run failed = Run.of(mil(), folder);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    Files.delete(root.resolve("broken"));
    assertThat(Run.of(mil(), folder).succeeded().out()).isEqualTo("[two words]");
  }

  private ProcessBuilder mil() {
    ProcessBuilder command =
        new ProcessBuilder("bash", root.resolve("mil").toString(), "two words");
    command
        .environment()
        .put("PATH", root.resolve("tools") + File.pathSeparator + System.getenv("PATH"));
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command;
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  private void write(String name, String content) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), content);
  }
}
