package org.shapeletmil.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenamingTest {
  @TempDir Path folder;

  @Test
  void aRenameIsTriedAgainUntilTheWayIsClear() throws IOException {
    Path draft = Files.writeString(folder.resolve("draft"), "new");
    Path file = Files.createDirectory(folder.resolve("model"));
    List<Duration> pauses = new ArrayList<>();
    new Renaming(
            pause -> {
              pauses.add(pause);
              if (pauses.size() == 3) {
                assertThat(file.toFile().delete()).isTrue();
              }
            })
        .rename(draft, file);
    assertThat(pauses).hasSize(3).isSorted();
    assertThat(file).hasContent("new");
    assertThat(draft).doesNotExist();
  }
}
