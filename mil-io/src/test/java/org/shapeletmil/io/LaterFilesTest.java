package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.ArrayFiles.ARRAYS;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;

/** Files that say the same as others, in another spelling. */
class LaterFilesTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  private static ReadOptions.Builder forModelOf(Dataset training) {
    return options()
        .expecting(training.schema(), training.classes())
        .expectedReading(training.reading());
  }

  private Dataset joined(String samples, byte[] table) throws IOException {
    return read(
        samples,
        options()
            .labelTable(Files.write(folder.resolve("labels"), table))
            .onWarning(warnings::add));
  }

  private Dataset joined(String samples, String table) throws IOException {
    return joined(samples, Texts.utf8(table));
  }

  @Test
  void basesAreSpelledAsTheModelLearnedThem() {
    Dataset dna = read(">a\nACGT\n");
    assertThat(show(read(">b\nac--gu\n", forModelOf(dna)))).isEqualTo("strings b[ACGT]");
    assertThat(show(read(">b\nAC-GT\n", forModelOf(read(">a\nAC-GU\n")))))
        .isEqualTo("strings b[AC-GU]");
    // A model that does not say keeps its scores.
    assertThat(show(read(">b\nAC-GU\n", forModelOf(dna).expectedReading(Map.of()))))
        .isEqualTo("strings b[AC-GU]");
  }

  @Test
  void filesAreMatchedToTheClassesThatTheirLikeGave() throws IOException {
    List<Path> files =
        List.of(
            Files.writeString(folder.resolve("pos_test.fa"), ">a\nAC\n>b\nAG\n"),
            Files.writeString(folder.resolve("test-neg.fa"), ">c\nTT\n>d\nTA\n"));
    assertThat(
            show(
                Datasets.read(
                    files,
                    options()
                        .expecting(null, Classes.of(List.of("pos_train", "neg_train")))
                        .build())))
        .isEqualTo("strings a=pos_train[AC] b=pos_train[AG] c=neg_train[TT] d=neg_train[TA]");
  }

  @Test
  void aPatientsLabelReachesTheSlidesThatStartWithItsIdAndTheyShareAFold() throws IOException {
    Dataset data =
        joined(">P-1-DX1\nA\n>P-1-DX2\nC\n>P-10.9f3e\nG\n", "patient,label\nP-1,x\nP-10,y\n");
    assertThat(show(data)).isEqualTo("strings P-1-DX1=x[A] P-1-DX2=x[C] P-10.9f3e=y[G]");
    assertThat(data.groups()).containsExactly("P-1", "P-1", "P-10");
    assertThat(warnings).isEmpty();
  }

  @Test
  void wholeIdsGoBeforeTheirStarts() throws IOException {
    assertThat(
            show(joined(">P-a\nA\n>P-b\nC\n>P-c\nG\n", "patient,slide,label\nP,P-a,x\nP,P-b,y\n")))
        .isEqualTo("strings P-a=x[A] P-b=y[C]");
  }

  @Test
  void patientsAreNoClassesUnasked() {
    assertThatThrownBy(() -> joined(">a\nA\n>b\nC\n", "FILENAME,PATIENT\na,P1\nb,P2\n"))
        .hasMessageContainingAll("named as ids are", "--label-column");
  }

  @Test
  void placeholdersAreMissingAndADoubtfulOneIsNamed() throws IOException {
    Dataset data =
        joined(
            ">a\nA\n>b\nC\n>c\nG\n>d\nT\n>e\nN\n",
            "id,label\na,--\nb,'--\nc,[Not Available]\nd,Unknown\ne,-\n");
    assertThat(show(data)).isEqualTo("strings d=Unknown[T] e=-[N]");
    assertThat(warnings)
        .satisfiesExactly(
            line -> assertThat(line).contains("3 samples"),
            line -> assertThat(line).contains("'Unknown'"));
  }

  @Test
  void theLabelsAreOnTheSheetThatHasTheIds() throws IOException {
    byte[] workbook =
        ArrayFiles.workbook("column,meaning\nid,its name\nlabel,its class", "id,label\na,x\nb,y");
    assertThat(show(joined(">a\nA\n>b\nC\n", workbook))).isEqualTo("strings a=x[A] b=y[C]");
  }

  /** All hold one table, with other formats of its cells or with its ids in merged ranges. */
  @ParameterizedTest
  @ValueSource(strings = {"iso_dates", "clock_midnight", "pandas_multiindex"})
  void aWorkbookReadsAsItsCellsDo(String name) {
    String expected = show(Datasets.read(ARRAYS.resolve("accounting.xlsx")));
    assertThat(expected).startsWith("series s0=a[20.63 19.34 23.2 ");
    assertThat(show(Datasets.read(ARRAYS.resolve(name + ".xlsx")))).isEqualTo(expected);
  }
}
