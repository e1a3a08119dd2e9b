package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.ArrayFiles.ARRAYS;
import static org.shapeletmil.io.ArrayFiles.npy;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.show;

import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;

/** Whatever a file of arrays holds beside its values is honoured, or named. */
class NamedArraysTest {
  private final List<String> warnings = new ArrayList<>();

  private ReadOptions.Builder options() {
    return ReadOptions.builder().onWarning(warnings::add);
  }

  private static byte[] bytes(String file) throws IOException {
    return Files.readAllBytes(ARRAYS.resolve(file));
  }

  private Dataset saved(String file) {
    return Datasets.read(ARRAYS.resolve(file), options().build());
  }

  /** Takes names and arrays in turn. */
  private static byte[] npz(Object... members) throws IOException {
    Map<String, byte[]> arrays = new HashMap<>();
    for (int m = 0; m < members.length; m += 2) {
      arrays.put(members[m] + ".npy", (byte[]) members[m + 1]);
    }
    return ArrayFiles.zip(arrays);
  }

  private String shown(Object... members) throws IOException {
    return show(Texts.read(npz(members), options()));
  }

  @Test
  void everyMatVersionKeepsGroupsAndCoordinates() {
    Dataset old = saved("groups_v7.mat");
    Dataset recent = saved("groups_v73.mat");
    assertThat(show(old)).isEqualTo(show(recent));
    assertThat(Set.copyOf(old.groups())).hasSize(16);
    assertThat(old.groups()).isEqualTo(recent.groups());
    assertThat(((Bag) old.sample(1)).coordinates())
        .isPresent()
        .isEqualTo(((Bag) recent.sample(1)).coordinates());
    assertThat(warnings).isEmpty();
  }

  @Test
  void aCellArrayKeepsTheGroupsBesideIt() {
    var cells = us.hebi.matlab.mat.format.Mat5.newCell(3, 1);
    IntStream.range(0, 3).forEach(b -> cells.set(b, MatFiles.matrix(2, b + 0.5, 1.5)));
    byte[] file =
        MatFiles.of(
            0,
            Map.of(
                "bags",
                cells,
                "y",
                MatFiles.matrix(3, 0, 1, 1),
                "groups",
                MatFiles.matrix(3, 7, 7, 9)));
    assertThat(Texts.read(file, options()).groups()).containsExactly("7", "7", "9");
  }

  @Test
  void longIdsAndSparseLogicalsSurviveMat() {
    assertThat(saved("int64_ids.mat").size()).isEqualTo(30);
    Dataset logical = saved("sparse_logical.mat");
    assertThat(logical.size()).isEqualTo(30);
    assertThat(show(logical).replaceAll("\\S*\\[", " ")).matches("bags[ 01|\\]]+").contains("1");
  }

  @ParameterizedTest
  @CsvSource({
    "table_v73.mat, class 'table'; write it as CSV with writetable",
    "categorical_v7.mat, class 'categorical'; save it with -v7 as cellstr",
    "frame.h5, a pandas frame; convert it in Python",
    "cells.h5ad, an AnnData file; convert it in Python",
    "ramps_flipped.h5, a chunk does not match its checksum",
    "stored_flipped.npz, does not match its checksum"
  })
  void whatCannotBeReadIsNamed(String file, String cause) throws IOException {
    assertRefused(bytes(file), options(), cause);
    assertThatThrownBy(() -> saved(file)).hasMessageContaining(cause);
  }

  @Test
  void anArchiveThatWasWrittenToAPipeReadsFromAStream() throws IOException {
    assertThat(show(Texts.read(bytes("piped.npz"), options()))).isEqualTo(show(saved("piped.npz")));
  }

  @Test
  void attributesAreAppliedOrNamed() throws IOException {
    Dataset data = saved("packed.h5");
    assertThat(show(data))
        .isEqualTo(
            "series 4611686018427387905=TRUE[11 12 NaN 14] 4611686018427387906=FALSE[10 11 12 13]");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("did not apply 1 attribute ('gain') of the array 'X'");

    ReadOptions.Builder forModel =
        options().expecting(data.schema(), Classes.of(List.of("False", "True")));
    assertThat(show(Texts.read(bytes("packed.h5"), forModel))).contains("=True[2 4 -99 8]");
    assertThat(warnings).last().asString().contains("scale_factor", "hdf5:unpack=true");
    assertThat(show(Texts.read(bytes("packed.h5"), forModel.expectedReading(data.reading()))))
        .contains("=True[11 12 NaN 14]");
  }

  @Test
  void labelsThatCouldBeTwoOfTheModelsKeepTheirCase() {
    String file = "label,t1,t2\nwalk,1.5,2\nrun,3.5,4\nsit,1.5,3\nSIT,1.5,5\n";
    assertThat(
            Texts.read(
                    file,
                    options().expecting(null, Classes.of(List.of("Walk", "Run", "RUN", "Sit"))))
                .classes()
                .labels())
        .containsExactly("SIT", "Walk", "run", "sit");
  }

  @Test
  void textThatIsMarkedAsAsciiMayBeUtf8() {
    assertThat(saved("utf8_labels.h5").classes().labels())
        .hasSize(3)
        .noneMatch(label -> label.contains("\ufffd"));
  }

  @Test
  void anArrayBesideOtherValuesIsNotTheirs() throws IOException {
    assertThat(Texts.read(bytes("splits.h5"), options().format("hdf5:values=test/X")).isLabelled())
        .isFalse();
    assertThat(Texts.read(bytes("splits.h5"), options().format("hdf5:values=train/X")).isLabelled())
        .isTrue();
    byte[] parts =
        npz("X", npy("2, 2", 1, 2, 3, 4), "y", npy("2,", 0, 1), "X_test", npy("2, 2", 5, 6, 7, 8));
    assertThat(show(Texts.read(parts, options().format("numpy:values=X_test"))))
        .isEqualTo("series 1[5 6] 2[7 8]");
    byte[] named =
        npz(
            "train_features",
            npy("2, 2", 1, 2, 3, 4),
            "train_labels",
            npy("2,", 0, 1),
            "test_features",
            npy("2, 2", 5, 6, 7, 8),
            "test_labels",
            npy("2,", 1, 0));
    assertThat(show(Texts.read(named, options().format("numpy:values=test_features"))))
        .isEqualTo("series 1=1[5 6] 2=0[7 8]");
    assertThat(shown("data/X", npy("2, 2", 1, 2, 3, 4), "meta/y", npy("2,", 0, 1)))
        .contains("1=0", "2=1");
    assertThat(warnings).isEmpty();
  }

  @Test
  void anArrayOfUnknownMeaningIsNamedAndCanBeChosen() throws IOException {
    byte[] file =
        npz(
            "X",
            npy("2, 2", 1, 2, 3, 4),
            "labels",
            npy("2,", 0, 1),
            "y",
            npy("2,", 5, 6),
            "patient_id",
            npy("2,", 3, 3));
    assertThat(show(Texts.read(file, options()))).isEqualTo("series 1=0[1 2] 2=1[3 4]");
    assertThat(warnings).singleElement().asString().contains("2 arrays ('patient_id', 'y')");
    assertThat(show(Texts.read(file, options().format("numpy:labels=y,ids=labels"))))
        .isEqualTo("series 0=5[1 2] 1=6[3 4]");
    assertThat(
            shown("X", npy("2, 2", 1, 2, 3, 4), "labels", npy("3,", 5, 6, 7), "y", npy("2,", 5, 6)))
        .contains("1=5", "2=6");
  }

  @Test
  void oneHotRowsAreLabels() throws IOException {
    byte[] values = npy("2, 2", 1, 2, 3, 4);
    assertThat(shown("X", values, "y", npy("2, 3", 0, 0, 1, 1, 0, 0)))
        .isEqualTo("series 1=2[1 2] 2=0[3 4]");
    assertRefused(npz("X", values, "y", npy("2, 2", 0, 1, 1, 1)), options(), "row 2 is not one 1");
  }

  @Test
  void paddingIsLeftOut() throws IOException {
    byte[] bags = npy("2, 3, 1", 1, 2, 3, 4, 0, 6);
    byte[] series = npy("2, 4", 1, 2, 3, 4, 0, 6, 0, 8);
    assertThat(shown("features", bags, "mask", npy("2, 3", 1, 1, 1, 1, 0, 1)))
        .isEqualTo("bags 1[1|2|3] 2[4|6]");
    assertThat(shown("features", bags, "lengths", npy("2,", 3, 1))).isEqualTo("bags 1[1|2|3] 2[4]");
    assertThat(shown("X", series, "mask", npy("2, 4", 1, 1, 0, 0, 0, 1, 0, 1)))
        .isEqualTo("series 1[1 2] 2[6 NaN 8]");
    assertRefused(
        npz("features", bags, "mask", npy("2, 3", 0, 0, 0, 0, 1, 0)),
        options(),
        "keeps nothing of sample 1");
    assertRefused(
        npz("features", bags, "lengths", npy("2,", 3, 4)), options(), "sample 2 the length 4");
    assertThat(warnings).isEmpty();
  }

  @Test
  void whatAFoldersFilesHaveInCommonIsSaidOnce(@TempDir Path folder) throws IOException {
    for (String name : List.of("a", "b")) {
      Files.write(
          folder.resolve(name + ".npz"),
          npz("features", npy("3,", 1, 2, 3), "coords", npy("2, 2", 0, 0, 0, 1)));
    }
    assertThat(show(Datasets.read(folder, options().build()))).isEqualTo("bags a[1 2 3] b[1 2 3]");
    assertThat(warnings).singleElement().asString().contains("a.npz: left out 1 array ('coords')");
  }

  @Test
  void bytesAfterAnArrayAreNamed() {
    byte[] one = npy("2,", 1, 2);
    Texts.read(com.google.common.primitives.Bytes.concat(one, one), options());
    assertThat(warnings).singleElement().asString().contains(one.length + " bytes after the array");
  }

  /**
   * h5py wrote these arrays with seeded shapes, types, chunks, greatest extents and filters. Each
   * is named for its shape, and its k-th entry is 7k modulo 251.
   */
  @ParameterizedTest
  @CsvSource({"earliest, 0", "v110, 10"})
  void everyLayoutOfASweepIsReadRightOrCalledUnsupported(
      String version, int unsupported, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("sweep.h5");
    Files.copy(
        new GZIPInputStream(new ByteArrayInputStream(bytes("sweep-" + version + ".h5.gz"))), file);
    List<String> refusals = new ArrayList<>();
    for (String name :
        Splitter.on(' ')
            .trimResults()
            .split(Files.readString(ARRAYS.resolve("sweep-" + version + ".txt")))) {
      int count =
          Splitter.on('x')
              .splitToStream(name.replaceFirst(".*_", ""))
              .mapToInt(Integer::parseInt)
              .reduce(1, (a, b) -> a * b);
      try {
        Dataset data =
            Datasets.read(
                file, options().kind(DataKind.BAGS).format("hdf5:values=" + name).build());
        assertThat(
                data.samples().stream()
                    .map(Bag.class::cast)
                    .flatMapToDouble(
                        bag ->
                            IntStream.range(0, bag.size())
                                .mapToObj(bag::instance)
                                .flatMapToDouble(Arrays::stream))
                    .toArray())
            .as(name)
            .isEqualTo(IntStream.range(0, count).mapToDouble(k -> 7 * k % 251).toArray());
      } catch (InputException e) {
        refusals.add(e.problem());
      }
    }
    assertThat(refusals)
        .hasSize(unsupported)
        .allMatch(cause -> cause.contains("unsupported layout (an unlimited axis beside"));
  }
}
