package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What bin/mil asks of Java, for which a script stands in that prints its arguments. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "runs the bash launcher")
@Timeout(120)
class LauncherTest {
  private static final String SMALL = "small.options";
  private static final String SIMD = "jdk.incubator.vector";
  private static final String ARCHIVE = "-XX:SharedArchiveFile=";

  @TempDir private Path folder;
  private Path home;
  private Launcher launcher;

  @BeforeEach
  void layOut() throws IOException {
    home = folder.resolve("a home");
    launcher = new Launcher(home);
    Files.writeString(Files.createDirectory(home.resolve("lib")).resolve("a.jar"), "");
    Files.writeString(folder.resolve("small.csv"), "1,2,3\n");
    Files.writeString(folder.resolve("large.csv"), "1,2,3\n".repeat(100_000));
    Files.writeString(folder.resolve("packed.csv.gz"), "");
    tool("nproc", "echo \"${CORES:-2}\"");
    tool(
        "java",
        """
        echo "$@"
        for word; do
          case $word in -XX:ArchiveClassesAtExit=*) echo made >>"${0%/*}/log"; sleep 1; echo >"${word#*=}" ;; esac
        done""");
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private ProcessBuilder command(Map<String, String> variables, Object... args) {
    ProcessBuilder command = launcher.command(args).directory(folder.toFile());
    command.environment().put("JAVA_HOME", folder.toString());
    command
        .environment()
        .put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    command.environment().put("XDG_CACHE_HOME", folder.resolve("own").toString());
    command.environment().putAll(variables);
    return command;
  }

  private String java(Map<String, String> variables, Object... args) throws Exception {
    Run run = Run.of(command(variables, args), folder).succeeded();
    assertThat(run.err()).isEmpty();
    return run.out();
  }

  @Test
  void onlyAJobThatIsKnownToBeSmallGoesWithoutSimd() throws Exception {
    for (String small :
        List.of("--version", "train small.csv -o large.csv", "predict m.mil large.csv")) {
      assertThat(java(Map.of(), List.of(small.split(" ", -1))))
          .contains(SMALL)
          .doesNotContain(SIMD);
    }
    for (String large :
        List.of(
            "train small.csv large.csv",
            "train packed.csv.gz",
            "train bin",
            "train -",
            "train small.csv --compute=simd",
            "plugins")) {
      assertThat(java(Map.of(), List.of(large.split(" ", -1))))
          .contains(SIMD)
          .doesNotContain(SMALL);
    }
  }

  @Test
  void theCollectorIsParallelForALargeJobOnManyCoresUnlessTheUserNamesOne() throws Exception {
    assertThat(java(Map.of("CORES", "16"), "train", "large.csv")).contains("UseParallelGC");
    assertThat(java(Map.of("CORES", "16"), "train", "small.csv")).contains("UseSerialGC");
    assertThat(java(Map.of("CORES", "2"), "train", "large.csv")).contains("UseSerialGC");
    assertThat(java(Map.of("JAVA_OPTS", "-XX:+UseG1GC"), "train", "large.csv"))
        .containsOnlyOnce("GC ");
  }

  @Test
  void aSmallJobGetsASmallYoungGenerationUnlessTheUserSizesTheHeap() throws Exception {
    assertThat(java(Map.of(), "train", "small.csv")).contains("-Xmn");
    assertThat(java(Map.of(), "train", "large.csv")).doesNotContain("-Xmn");
    assertThat(java(Map.of("JAVA_OPTS", "-Xmx16m"), "train", "small.csv")).doesNotContain("-Xmn");
  }

  @Test
  void firstRunsAtOnceMakeOneArchiveWhichOtherJarsDoNotUse() throws Exception {
    Map<String, String> cached = Map.of("MIL_CACHE", "");
    Process other =
        command(cached, "--version").redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    assertThat(java(cached, "--version")).doesNotContain(ARCHIVE);
    assertThat(other.waitFor()).isZero();
    while (!isArchivedAndUnlocked()) {
      Thread.sleep(50);
    }

    assertThat(java(cached, "--version")).contains(ARCHIVE + home.toRealPath().resolve("cache"));
    assertThat(folder.resolve("bin/log")).hasContent("made");
    assertThat(java(Map.of("MIL_CACHE", "", "JAVA_OPTS", "-Xshare:off"), "--version"))
        .doesNotContain(ARCHIVE);
    String before = java(cached, "--make-archive");
    Files.writeString(home.resolve("lib/a.jar"), "changed");
    assertThat(java(cached, "--make-archive")).isNotEqualTo(before);
  }

  private boolean isArchivedAndUnlocked() {
    String[] names = home.resolve("cache").toFile().list();
    return names != null
        && Stream.of(names).anyMatch(name -> name.endsWith(".made"))
        && Stream.of(names).noneMatch(name -> name.endsWith(".lock"));
  }

  @Test
  void anArchiveThatWasCutShortIsNotUsedButMadeAgain() throws Exception {
    Map<String, String> cached = Map.of("MIL_CACHE", "");
    Path archive = Path.of(java(cached, "--make-archive").strip());
    Files.writeString(archive, "");

    assertThat(java(cached, "--version")).doesNotContain(ARCHIVE);
    while (Files.size(archive) == 0 || !isArchivedAndUnlocked()) {
      Thread.sleep(50);
    }
    assertThat(java(cached, "--version")).contains(ARCHIVE + archive);
  }

  @Test
  void aHomeWithoutRoomLeavesTheArchiveToTheUsersCache() throws Exception {
    // Unlike a read-only folder, this stops the superuser too.
    Files.writeString(home.resolve("cache"), "");

    assertThat(java(Map.of("MIL_CACHE", ""), "--make-archive"))
        .startsWith(folder.resolve("own").toString());
    assertThat(java(Map.of("MIL_CACHE", ""), "--version"))
        .contains(ARCHIVE + folder.resolve("own"));
  }

  @Test
  void everyCommandOfTheRehearsalSucceeds() {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();

    assertThat(Rehearsal.run(folder, messages)).as("%s", messages).isZero();
  }
}
