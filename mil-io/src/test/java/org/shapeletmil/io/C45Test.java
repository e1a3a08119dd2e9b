package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;

/** The .names file applies however its data was saved. */
class C45Test {
  private static final String NAMES =
      "yes,no.\nbag: a,b.\nmass: continuous.\nbatch: ignore.\ncharge: continuous.\n";
  private static final String DATA = "a,1.5,7,2,yes.\na,2.5,8,3,yes.\nb,0.5,9,4,no.\n";

  @TempDir private Path folder;

  @BeforeEach
  void writeNames() throws IOException {
    Files.writeString(folder.resolve("set.names"), NAMES);
  }

  static List<String> spellings() {
    return List.of(
        DATA,
        DATA.replace(',', '\t'),
        DATA.replace(',', ';').replace(".5", ",5"),
        DATA.replace("\n", ",\n"),
        "sep=,\n" + DATA,
        "| a remark\n" + DATA);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheDeclaredColumns(String text) throws IOException {
    assertDeclared(Files.writeString(folder.resolve("set.data"), text));
  }

  @Test
  void eachFileHasItsOwnEncoding() throws IOException {
    assertDeclared(Files.writeString(folder.resolve("set.data"), DATA, StandardCharsets.UTF_16));
  }

  @Test
  void extensionsMayBeInCapitals() throws IOException {
    Files.writeString(folder.resolve("OLD.NAMES"), NAMES);
    assertDeclared(Files.writeString(folder.resolve("OLD.DATA"), DATA));
  }

  @Test
  void namesThatDoNotFitTheDataAreReportedAsUnused() throws IOException {
    Path file = Files.writeString(folder.resolve("set.data"), "1,0.5,1.5\n2,2.5,3.5\n");
    List<String> lines = new ArrayList<>();
    Datasets.read(file, ReadOptions.builder().onDetected(lines::add).build());
    assertThat(lines).singleElement().asString().contains("(table", ".names file not used");
  }

  @Test
  void theNamesFileItselfPointsToTheData() throws IOException {
    Files.writeString(folder.resolve("set.data"), DATA);
    assertThatThrownBy(() -> Datasets.read(folder.resolve("set.names")))
        .hasMessageContaining("give the .data file");
  }

  private static void assertDeclared(Path file) {
    Dataset data = Datasets.read(file);
    assertThat(data.schema().names()).containsExactly("mass", "charge");
    assertThat(data.classes().labels()).containsExactly("no", "yes");
    assertThat(data.samples())
        .containsExactly(
            Bag.of(new double[] {1.5, 2}, new double[] {2.5, 3}), Bag.of(new double[] {0.5, 4}));
  }
}
