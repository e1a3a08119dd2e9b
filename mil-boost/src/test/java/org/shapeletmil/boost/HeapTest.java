package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job is refused with an estimate, and a heap of that size is enough for it. */
class HeapTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto bags 40 200 128 2",
        "paper bags 40 200 128 2",
        "auto series 450 20 1 150",
        "paper series 200 300 1 2"
      })
  void theEstimateIsEnough(String job) throws IOException, InterruptedException {
    Matcher refusal = Pattern.compile("training needs about (\\d+) MB").matcher(run(28, job));
    assertThat(refusal.find()).isTrue();
    // Java reports a heap as about 4% smaller than -Xmx.
    assertThat(run(Integer.parseInt(refusal.group(1)) * 105 / 100 + 2, job)).isEqualTo("trained");
  }

  private String run(int megabytes, String job) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                HeapJob.class.getName()));
    command.addAll(List.of(job.split(" ")));
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    int status =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start()
            .waitFor();
    assertThat(status).as(Files.readString(errors)).isZero();
    return Files.readString(output).strip();
  }
}
