package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.Texts.options;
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
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;

class LabelTableTest {
  private static final String LONG_FORM = "id,time,x\n07,0,1.5\n07,1,2.5\n8,0,3.5\n8,1,4.5\n";

  @TempDir private Path folder;

  private Dataset join(String data, String table, ReadOptions.Builder options) throws IOException {
    return Texts.read(data, options.labelTable(Files.writeString(folder.resolve("labels"), table)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,label\n8,b\n07,a\n",
        "8,b\n07,a\n",
        "diagnosis;recording\nb;8.0\na;7.0\n",
        ",recording,label\n7,8,b\n8,07,a\n",
        "\"rec\" \"class\"\n\"r1\" 8 \"b\"\n\"r2\" 7 \"a\"\n",
        "patient_id\tfile\toutcome\np\t8.csv\tb\nq\t07.csv\ta\nq\t07.csv\ta\n",
        "label\na\nb\n"
      })
  void findsTheIdsAndTheLabels(String table) throws IOException {
    assertThat(show(join(LONG_FORM, table, options())))
        .isEqualTo("series 07=a[1.5 2.5] 8=b[3.5 4.5]");
  }

  @Test
  void theColumnFlagsApplyToTheTable() throws IOException {
    Dataset data =
        join(
            LONG_FORM.replace("id", "rec"),
            "rec,who,grade,stage,w\n07,p,a,1,2\n8,p,b,2,3\n",
            options()
                .idColumn("rec")
                .labelColumn("stage")
                .groupColumn("who")
                .weightColumn("w")
                .ignoredColumns(List.of("grade")));
    assertThat(show(data)).isEqualTo("series 07=1[1.5 2.5] 8=2[3.5 4.5]");
    assertThat(data.groups()).containsExactly("p", "p");
    assertThat(data.weight(1)).isEqualTo(3);
  }

  @Test
  void aListInANumpyFileFollowsTheOrderOfTheSamples() throws IOException {
    Path labels = Files.write(folder.resolve("y.npy"), ArrayFiles.npy("2,", 1, 0));
    assertThat(
            show(
                Texts.read(
                    ArrayFiles.npy("2, 2", 1, 2, 3, 4),
                    options().kind(DataKind.SERIES).labelTable(labels))))
        .isEqualTo("series 1=1[1 2] 2=0[3 4]");
  }

  @Test
  void aDoubtfulJoinIsRefused() {
    Map.of(
            "id,label\n07,a\n8,b\n8,a\n",
            "line 4: '8' has 'a' in column 'label', but 'b' on line 3",
            "id,label\nx,a\ny,b\n",
            "none of the 2 ids ('x', 'y')",
            "id,label\n",
            "a header but no rows",
            "case_id,id\np,07\nq,8\n",
            "only column 'case_id' is left",
            "id,grade,stage\n07,a,1\n8,b,2\n",
            "--label-column",
            "label\na\nb\nc\n",
            "3 labels without ids do not fit 2 samples")
        .forEach(
            (table, message) ->
                assertThatThrownBy(() -> join(LONG_FORM, table, options()))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(folder.resolve("labels") + ": ")
                    .hasMessageContaining(message));
    assertThatThrownBy(
            () -> join("0.5,1.5\n2.5,3.5\n4.5,5.5\n", "id,label\n0,a\n1,b\n2,a\n", options()))
        .hasMessageContaining("count from 0");
  }

  @Test
  void aRepeatingColumnThatIsLeftOutNamesTheFlag() {
    List<String> warnings = new ArrayList<>();
    Dataset data =
        Datasets.read(
            ArrayFiles.SLIDES.resolve("npy"),
            options()
                .labelTable(ArrayFiles.SLIDES.resolve("labels.csv"))
                .onWarning(warnings::add)
                .build());
    assertThat(data.groups()).isEmpty();
    assertThat(warnings).singleElement().asString().contains("6 values", "--group-column case_id");
  }

  @Test
  void anIdFindsItsSampleInAnotherCase() throws IOException {
    assertThat(show(join(">Ab\nAC\n>Cd\nGT\n", "id,label\nab,x\nCD,y\n", options())))
        .isEqualTo("strings Ab=x[AC] Cd=y[GT]");
  }
}
