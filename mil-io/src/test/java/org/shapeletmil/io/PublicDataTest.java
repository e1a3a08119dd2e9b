package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.data.Task;

class PublicDataTest {
  private static final Path DATA = Path.of(System.getProperty("mil.data", "absent"));

  @BeforeEach
  void needsPublicData() {
    assumeTrue(Files.isDirectory(DATA), "the public data sets are not in the folder mil.data");
  }

  private static Dataset read(String file) {
    return Datasets.read(DATA.resolve(file));
  }

  @ParameterizedTest
  @CsvSource({
    "musk1norm_matlab.mat, bags, 92, 166, 476",
    "musk1_cells.mat, bags, 92, 166, 476",
    "trec_1_200x200_matlab.mat, bags, 400, 66552, 3224",
    "Coffee_TRAIN, series, 28, 1, 8008",
    "Coffee_TRAIN.txt, series, 28, 1, 8008",
    "BasicMotions_TEST.ts, series, 40, 6, 4000",
    "UnitTestTimeStamps_TRAIN.ts, series, 4, 1, 16"
  })
  void filesHaveTheirPublishedShape(String file, String kind, int count, int dimension, int parts) {
    Dataset data = read("formats/" + file);
    assertThat(data.kind()).hasToString(kind);
    assertThat(data.size()).isEqualTo(count);
    assertThat(data.schema().dimension()).isEqualTo(dimension);
    assertThat(data.samples().stream().mapToInt(Sample::size).sum()).isEqualTo(parts);
  }

  @ParameterizedTest
  @CsvSource({
    "musk1.arff, bags/musk1.csv",
    "musk1.data, bags/musk1.csv",
    "musk1_sparse.data, bags/musk1.csv",
    "musk1_prtools.mat, bags/musk1.csv",
    "mutagenesis3_atoms.arff, bags/mutagenesis_atoms.csv",
    "GunPoint_TRAIN.ts, series/GunPoint/GunPoint_TRAIN.tsv",
    "GunPoint_TRAIN.arff, series/GunPoint/GunPoint_TRAIN.tsv",
    "BasicMotions_TRAIN.arff, formats/BasicMotions_TRAIN.ts",
    "DodgerLoopGame_TRAIN.tsv, formats/DodgerLoopGame_TRAIN.ts",
    "CTCF.train.fasta, strings/CTCF_TRAIN.tsv",
    "promoters.data, strings/promoters.tsv"
  })
  void oneSetReadsAlikeInEveryFormat(String file, String reference) {
    Dataset data = read("formats/" + file);
    Dataset expected = read(reference);
    assertThat(data.samples()).isEqualTo(expected.samples());
    assertThat(IntStream.range(0, data.size()))
        .allMatch(row -> data.classOf(row) == expected.classOf(row));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PickupGestureWiimoteZ_TRAIN.ts", "ShakeGestureWiimoteZ_TRAIN.tsv"})
  void unequalLengthsAreKept(String file) {
    Dataset data = read("formats/" + file);
    assertThat(data.size()).isEqualTo(50);
    assertThat(data.samples().stream().map(Sample::size).distinct().count()).isGreaterThan(10);
  }

  @Test
  void gapsAndSparsenessAreKept() {
    assertThat(read("formats/DodgerLoopGame_TEST.ts").samples())
        .hasSize(138)
        .anyMatch(sample -> Arrays.stream(((Series) sample).channel(0)).anyMatch(Double::isNaN));
    assertThat(read("formats/trec_1_200x200_matlab.mat").schema().sparse()).isTrue();
  }

  @Test
  void regressionDataHasItsTargets() {
    assertThat(read("formats/Covid3Month_TEST.ts").task()).isEqualTo(Task.REGRESSION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"series", "bags", "strings"})
  void benchmarkFilesNeedNoOption(String kind) throws IOException {
    try (Stream<Path> files = Files.walk(DATA.resolve(kind))) {
      assertThat(files.filter(file -> file.toString().endsWith("sv")).map(Datasets::read))
          .isNotEmpty()
          .allMatch(data -> data.kind() == DataKind.parse(kind) && data.classes().size() >= 2);
    }
  }
}
