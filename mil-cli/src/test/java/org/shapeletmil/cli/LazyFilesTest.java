package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.cli.Run.mil;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;

/** Bags that stay in their files while they are used. */
class LazyFilesTest {
  private static final int FEATURES = 64;

  @TempDir private Path folder;

  /** Writes bags as NumPy files in a subfolder for each class. */
  private Path bags(String name, int count, int instances) throws IOException {
    byte[] header =
        "{'descr': '<f4', 'fortran_order': False, 'shape': (%s, %s), }\n"
            .formatted(instances, FEATURES)
            .getBytes(StandardCharsets.US_ASCII);
    SplittableRandom random = new SplittableRandom(1);
    for (int b = 0; b < count; b++) {
      ByteBuffer file =
          ByteBuffer.allocate(10 + header.length + instances * FEATURES * Float.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
              .putShort((short) header.length)
              .put(header);
      for (int j = 0; file.hasRemaining(); j++) {
        file.putFloat(random.nextFloat() + (j < FEATURES ? b % 2 : 0));
      }
      Path subfolder = Files.createDirectories(folder.resolve(name + "/class" + b % 2));
      Files.write(subfolder.resolve(b + ".npy"), file.array());
    }
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"was cut short", "changed", "disappeared"})
  void aFileThatIsSpoiledBeforeTrainingEndsIsNamed(String how) throws IOException {
    Path slides = bags("slides", 12, 20);
    Path file = slides.resolve("class1/7.npy");
    AtomicBoolean spoiled = new AtomicBoolean();
    ProgressListener spoiler =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            if (!spoiled.getAndSet(true)) {
              spoil(file, how);
            }
          }
        };
    Dataset data = Datasets.read(slides);

    assertThatThrownBy(() -> Mil.trainer().listener(spoiler).build().train(data))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), how);
  }

  private static void spoil(Path file, String how) {
    try {
      switch (how) {
        case "was cut short" -> Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
        case "changed" -> Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        default -> Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void predictionNeedsLessHeapThanTheBagsTake() throws Exception {
    Path model = folder.resolve("model.mil");
    mil("train", bags("few", 12, 20), "--members", 1, "--max-shapelets", 2, "-o", model)
        .succeeded();
    int count = 64;
    int oneMegabyte = (1 << 20) / (FEATURES * Float.BYTES);
    List<String> command =
        Run.words(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx" + count / 2 + "m",
            "-XX:ActiveProcessorCount=2",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            List.of("predict", model, bags("many", count, oneMegabyte)));

    assertThat(Run.of(new ProcessBuilder(command), folder).succeeded().out())
        .hasLineCount(1 + count);
  }
}
