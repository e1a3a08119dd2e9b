package org.shapeletmil.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetFolderTest {
  @TempDir Path folder;

  @Test
  void findsOneCompleteSplitForEachSetOfAnArchive() throws IOException {
    touch(
        "A/A_TRAIN.arff",
        "A/A_TEST.arff",
        "A/A_TRAIN.ts",
        "A/A_TEST.ts",
        "A/A_TRAIN.tsv",
        "A/ADimension1_TRAIN.arff");
    touch("B_TRAIN", "B_TEST", "C/C_TRAIN.tsv.gz", "C/C_TEST.tsv.gz", "Adjusted/D/D_TRAIN.tsv");

    SetFolder sets = SetFolder.ofSeries(folder);

    assertThat(sets.names()).containsExactly("A", "B", "C");
    assertThat(sets.set("A").test()).hasFileName("A_TEST.ts");
    assertThat(sets.set("c").test()).hasFileName("C_TEST.tsv.gz");
  }

  @Test
  void filesOfBagsWithOneStemStayApart() throws IOException {
    touch("musk.arff", "musk.data", "musk.names", "fox.csv.gz", ".hidden", "README");

    assertThat(SetFolder.ofBags(folder).names()).containsExactly("fox", "musk", "musk.data");
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }
}
