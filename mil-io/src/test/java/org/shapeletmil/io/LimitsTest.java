package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.gzip;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.utf8;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.io.internal.Limits;

class LimitsTest {
  @Test
  void anEndlessLineIsRefused() {
    byte[] line = new byte[Limits.LINE_LENGTH + 1];
    Arrays.fill(line, (byte) 'A');
    assertRefused(line, options(), "line 1", "exceeds the limit");
  }

  @Test
  void aLimitIsNamedInAHeapThatCouldNotHoldWhatPassesIt(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path columns =
        Files.writeString(folder.resolve("columns"), "1,".repeat(Limits.FEATURES) + "1\n");
    Path line =
        Files.writeString(
            folder.resolve("line"), ">a\n" + "A".repeat(Limits.LINE_LENGTH + 1) + "\n>b\nC\n");
    assertThat(NewJvm.run(folder, Reading.class, columns.toString(), line.toString()))
        .containsSubsequence("columns exceed the limit", "line 2: the line exceeds the limit")
        .doesNotContain("-Xmx");
  }

  @Test
  void aCompressionBombIsRefused() throws IOException {
    byte[] member = gzip(utf8("A".repeat(1 << 20) + "\n"));
    assertRefused(
        Bytes.concat(Collections.nCopies(80, member).toArray(byte[][]::new)),
        options(),
        "expands more than");
  }

  @Test
  void damagedGzipIsRefused() throws IOException {
    byte[] whole = gzip(utf8(lines(50, i -> i % 2 + ",0.5," + i)));
    assertRefused(Arrays.copyOf(whole, whole.length - 12), options(), "cut short");
    whole[whole.length - 6] ^= 1;
    assertRefused(whole, options(), "damaged");
  }

  @Test
  void aHugeFeatureIndexIsRefused() {
    assertRefused("1 m 99999999999999999999:1\n", "line 1", "limit");
    assertRefused("1 m 2000000000:1\n", "line 1", "limit");
  }

  @Test
  void aSmallHeapGivesAdviceBeforeOrWhileReading(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path numbers =
        Files.writeString(folder.resolve("numbers"), ("1" + ",1".repeat(999) + "\n").repeat(4000));
    Path rows =
        Files.writeString(folder.resolve("rows"), ("a," + "A".repeat(1 << 16) + "\n").repeat(500));
    assertThat(NewJvm.run(folder, Reading.class, numbers.toString(), rows.toString()))
        .containsSubsequence(
            "4000000 numbers need at least 31 MB", "-Xmx93m", "needs more memory", "-Xmx");
  }

  static final class Reading {
    private Reading() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println(Datasets.read(Path.of(file)));
        } catch (InputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void dataBeyondTheHeapIsRefusedWithAnEstimate() {
    int rows = (int) (Runtime.getRuntime().maxMemory() / Limits.FEATURES);
    assertRefused(
        lines(rows, i -> "1 " + Limits.FEATURES + ":1"),
        options().kind(DataKind.SERIES),
        "need at least",
        "-Xmx");
  }
}
