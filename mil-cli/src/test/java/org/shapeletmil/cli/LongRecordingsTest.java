package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.ReadOptions;

class LongRecordingsTest {
  private static final int ROWS = 24_000;
  private static final long SMALL_HEAP = 1 << 20;
  private static final Dataset LIKE =
      Dataset.of(List.of(Series.of(1, 2), Series.of(2, 1)), List.of("a", "b"));

  @TempDir private Path folder;

  private Optional<Dataset> read(int steps, long heap) throws IOException {
    StringBuilder table = new StringBuilder("id,time,value\n");
    for (int row = 0; row < ROWS; row++) {
      table.append("r%s,%s,%s.5\n".formatted(row / steps, row % steps, row));
    }
    Streams streams =
        new Streams(
            InputStream.nullInputStream(),
            new ByteArrayOutputStream(),
            new ByteArrayOutputStream(),
            false);
    return LongRecordings.read(
        new DataFile(Files.writeString(folder.resolve("steps.csv"), table), streams),
        LIKE.schema(),
        ReadOptions.builder().expecting(LIKE.schema(), LIKE.classes()).build(),
        heap);
  }

  @Test
  void recordingsWithTooManyRowsForTheHeapKeepTheirIdsAndSteps() throws IOException {
    Dataset data = read(ROWS / 2, SMALL_HEAP).orElseThrow();
    assertThat(data.size()).isEqualTo(2);
    assertThat(data.id(1)).isEqualTo("r1");
    assertThat(data.sample(1))
        .isEqualTo(Series.of(IntStream.range(ROWS / 2, ROWS).mapToDouble(t -> t + 0.5).toArray()));
  }

  @Test
  void shortSeriesAndTablesThatFitAreLeftToTheUsualReader() throws IOException {
    assertThat(read(100, SMALL_HEAP)).isEmpty();
    assertThat(read(ROWS, 100 * SMALL_HEAP)).isEmpty();
  }
}
