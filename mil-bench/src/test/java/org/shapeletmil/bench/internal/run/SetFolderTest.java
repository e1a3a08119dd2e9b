package org.shapeletmil.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    assertThat(found(SetFolder.Layout.SPLITS, Map.of()))
        .containsExactly("A A_TEST.ts", "B B_TEST", "C C_TEST.tsv.gz");
  }

  @Test
  void whateverIsNoSplitIsASetOfItsOwn() throws IOException {
    touch(
        "a.train.fasta",
        "a.test.fasta",
        "b/train/x/1.npy",
        "b/test/x/1.npy",
        "c.tsv",
        "other/e_TRAIN.ts",
        "other/e_TEST.ts",
        "d/x/1.npy",
        "train.log",
        "old/journal.jsonl",
        "labels.csv");
    assertThat(found(SetFolder.Layout.SPLITS, Map.of()))
        .containsExactly("a a.test.fasta", "b test");
    assertThat(found(SetFolder.Layout.ANY, Map.of("labels", "labels.csv")))
        .containsExactly("a a.test.fasta", "b test", "c", "d", "e e_TEST.ts", "train");
  }

  /** Returns each set's name, and that of its test part. */
  private List<String> found(SetFolder.Layout layout, Map<String, String> reading) {
    return new SetFolder(folder, layout)
        .sets(reading).stream()
            .map(
                set ->
                    set.name()
                        + (set.test() == null
                            ? ""
                            : " " + Path.of(set.test().files().get(0)).getFileName()))
            .toList();
  }

  @Test
  void filesOfBagsWithOneStemStayApart() throws IOException {
    touch(
        "musk.arff",
        "musk.data",
        "musk.names",
        "fox.csv.gz",
        ".hidden",
        "README",
        "more/tiger.csv");

    assertThat(found(SetFolder.Layout.FILES, Map.of())).containsExactly("fox", "musk", "musk.data");
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }
}
