package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.ArrayFiles.ARRAYS;
import static org.shapeletmil.io.ArrayFiles.SLIDES;
import static org.shapeletmil.io.ArrayFiles.npy;
import static org.shapeletmil.io.Texts.show;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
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
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.testkit.DataReaderContract;

class FoldersTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  private ReadOptions.Builder options() {
    return ReadOptions.builder().onWarning(warnings::add);
  }

  @CanIgnoreReturnValue
  private Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), content);
  }

  @CanIgnoreReturnValue
  private Path write(String name, String text) throws IOException {
    return write(name, Texts.utf8(text));
  }

  private String shown(ReadOptions.Builder options) {
    return show(Datasets.read(folder, options.build()));
  }

  @Test
  void allLayoutsOfTheSlidesGiveOneDataSet() {
    Dataset text = Datasets.read(SLIDES.resolve("csv"));
    assertThat(text.classCounts()).isEqualTo(Map.of("normal", 6, "tumour", 6));
    assertThat(text.samples().stream().mapToInt(Sample::size).sum()).isEqualTo(271);
    assertThat(text.id(0)).isEqualTo("P0-S0.a1");
    for (Path labels : List.of(SLIDES.resolve("labels.csv"), ARRAYS.resolve("labels.xlsx"))) {
      for (String layout : List.of("h5", "h5-half", "npy", "csv")) {
        Dataset data =
            Datasets.read(
                SLIDES.resolve(layout),
                options().labelTable(labels).groupColumn("case_id").build());
        DataReaderContract.assertSameData(data, text);
        assertThat(data.schema()).isEqualTo(text.schema());
        assertThat(data.groups()).startsWith("P0", "P0", "P1");
        assertThat(((Bag) data.sample(0)).isLazy()).isEqualTo(!layout.equals("csv"));
      }
    }
    assertThat(warnings).isEmpty();
    assertThat(((Bag) Datasets.read(SLIDES.resolve("h5")).sample(3)).coordinates())
        .isPresent()
        .isEqualTo(((Bag) Datasets.read(SLIDES.resolve("h5-half")).sample(3)).coordinates());
  }

  @Test
  void whatIsLeftOutIsCountedAndNamed() throws IOException {
    for (String name : List.of("a", "b", "unknown", "lonely")) {
      write(name + ".npy", npy("1, 2", 1, 2));
    }
    write("void.npy", npy("0, 2"));
    write("void2.npy", npy("0,"));
    write(".hidden", "");
    write("README.txt", "");
    Path labels =
        write("labels.csv", "slide,label\na.svs,x\nscans/b.ome.tiff,y\nunknown,NA\ngone.svs,x\n");
    assertThat(shown(options().labelTable(labels))).isEqualTo("bags a=x[1 2] b=y[1 2]");
    assertThat(String.join("\n", warnings))
        .contains(
            "1 file ('README.txt') of another type",
            "2 files ('void.npy', 'void2.npy') with no sample",
            "1 row ('gone.svs') with no sample",
            "1 sample ('lonely') with no row",
            "1 sample ('unknown') with no label");
  }

  @Test
  void slidesWithoutFeaturesAreLeftOut() throws IOException {
    write("coords.h5", Files.readAllBytes(ARRAYS.resolve("coords-only.h5")));
    write("empty.h5", Files.readAllBytes(ARRAYS.resolve("empty.h5")));
    assertThatThrownBy(() -> shown(options())).hasMessageContaining("coordinates but no features");
    write("good.h5", Files.readAllBytes(SLIDES.resolve("h5/P0-S0.a1.h5")));
    assertThat(Datasets.read(folder, options().build()).size()).isEqualTo(1);
    assertThat(warnings).singleElement().asString().contains("2 files ('coords.h5', 'empty.h5')");
  }

  @Test
  void aFileThatDoesNotFitIsNamed() throws IOException {
    Path first = write("a.npy", npy("1, 2", 1, 2));
    Path odd = write("b.npy", npy("1, 3", 1, 2, 3));
    assertThatThrownBy(() -> shown(options()))
        .hasMessage(odd + ": it has 3 features, but " + first + " has 2");
    write("b.npy", npy("2, 2", 1, 2, 3));
    assertThatThrownBy(() -> shown(options())).hasMessage(odd + ": the file is cut short");
  }

  @Test
  void subfoldersLabelSeries() throws IOException {
    write("up/1.csv", "ax,ay\n1,4\n2,5\n3,6\n");
    write("down/1.csv", "ay,ax\n9,3\n8,2\n");
    assertThatThrownBy(() -> shown(options())).hasMessageContaining("--kind series");
    assertThat(shown(options().kind(DataKind.SERIES)))
        .isEqualTo("series down/1=down[9 8|3 2] up/1=up[4 5 6|1 2 3]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"time", "elapsed_ms"})
  void aColumnOfTimesIsNoChannel(String name) throws IOException {
    write("up/a.csv", name + ",x\n0,1.5\n5,2.5\n10,3.5\n15,2.5\n");
    write("down/b.csv", name + ",x\n0,4.5\n5,3.5\n10,2.5\n15,3.5\n");
    assertThat(shown(options())).isEqualTo("series a=up[1.5 2.5 3.5 2.5] b=down[4.5 3.5 2.5 3.5]");
  }

  @Test
  void theWindowsOfAFileShareItsLabelAndAGroup() throws IOException {
    write("a.txt", "1\n2\n3\n4\n");
    write("b.txt", "5\n6\n7\n8\n");
    Path labels = write("labels.csv", "file,label\na.txt,x\nb.txt,y\n");
    Dataset data = Datasets.read(folder, options().labelTable(labels).window(2).build());
    assertThat(show(data)).isEqualTo("series a@0=x[1 2] a@2=x[3 4] b@0=y[5 6] b@2=y[7 8]");
    assertThat(data.groups().get(1))
        .isEqualTo(data.groups().get(0))
        .isNotEqualTo(data.groups().get(2));
    assertThat(data.reading()).containsEntry("window", "2");
  }

  @Test
  void subfoldersLabelStrings() throws IOException {
    write("pos/a.txt", "ACGT\nTT\n");
    write("neg/b.txt", "GG\n");
    assertThat(shown(options())).isEqualTo("strings a=pos[ACGTTT] b=neg[GG]");
  }

  @Test
  void anIndexAndCoordinatesAreNoFeatures() throws IOException {
    write("a.csv", ",x,y,f0,f1\n0,10,20,0.5,1.5\n1,10,30,2.5,3.5\n");
    Bag bag = (Bag) Datasets.read(folder, options().kind(DataKind.BAGS).build()).sample(0);
    assertThat(bag).isEqualTo(Bag.ofFloats(new float[] {0.5f, 1.5f, 2.5f, 3.5f}, 2));
    assertThat(bag.coordinates()).contains(Bag.ofFloats(new float[] {10, 20, 10, 30}, 2));
  }

  @Test
  void textThatNeedsDoublesKeepsThem() throws IOException {
    write("a.csv", "0,1\n0.1,1700000001\n");
    assertThat(shown(options())).isEqualTo("bags a[0.1 1700000001]");
  }

  @Test
  void splitsAreNotTakenForClasses() throws IOException {
    write("train/x/a.txt", "1\n2\n");
    write("train/y/b.txt", "3\n4\n");
    write("test/x/c.txt", "5\n6\n");
    assertThatThrownBy(() -> shown(options())).hasMessageContaining("one folder for each class");
    List<Path> classes = List.of(folder.resolve("train/x"), folder.resolve("train/y"));
    assertThat(show(Datasets.read(classes, options().build())))
        .isEqualTo("series a=x[1 2] b=y[3 4]");
  }

  @Test
  void severalFilesAreOneClassEach() throws IOException {
    List<Path> files = List.of(write("pos.fa", ">s1\nAC\n>s2\nGT\n"), write("neg.fa", ">s1\nTT\n"));
    assertThat(show(Datasets.read(files, options().build())))
        .isEqualTo("strings pos/s1=pos[AC] pos/s2=pos[GT] neg/s1=neg[TT]");
    List<Path> tables =
        List.of(
            write("a.csv", "0.5,1.5,2.5\n0.25,1.25,2.25\n"),
            write("b.csv", "3.5,2.5,1.5\n3.25,2.25,1.25\n"));
    assertThat(show(Datasets.read(tables, options().build())))
        .startsWith("series a/1=a[0.5 1.5 2.5]");
  }

  @Test
  void filesOfOneSampleAreJoinedByTheirNames() throws IOException {
    List<Path> files = List.of(write("a.npy", npy("1, 2", 1, 2)), write("b.csv", "0,1\n3.5,4.5\n"));
    Path labels = write("labels.csv", "id,label\nb,y\na,x\n");
    assertThat(show(Datasets.read(files, options().labelTable(labels).build())))
        .isEqualTo("bags a=x[1 2] b=y[3.5 4.5]");
  }

  @Test
  void aTableOfLabelsWithoutItsFlagNamesTheFlag() throws IOException {
    List<Path> files =
        List.of(
            write("long.csv", "id,time,x\na,0,1.5\na,1,2.5\n"),
            write("labels.csv", "id,label\na,x\nb,y\n"));
    assertThatThrownBy(() -> Datasets.read(files, options().build()))
        .hasMessageContaining("--labels");
    assertThatThrownBy(
            () -> Datasets.read(SLIDES.resolve("csv"), options().groupColumn("case_id").build()))
        .hasMessageContaining("--labels");
  }

  @Test
  void labelledFilesAreNotRelabelledInSilence() throws IOException {
    String table = "label,t1,t2\nx,0.5,1.5\ny,2.5,3.5\n";
    List<Path> files = List.of(write("train.csv", table), write("test.csv", table));
    assertThatThrownBy(() -> Datasets.read(files, options().build()))
        .hasMessageContainingAll("train.csv", "one class", "--label-column");
    assertThat(Datasets.read(files, options().labelColumn("label").build()).classCounts())
        .isEqualTo(Map.of("x", 2, "y", 2));
    assertThat(Datasets.read(files, options().noLabels(true).build()).classCounts())
        .isEqualTo(Map.of("train", 2, "test", 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Report\n\nax,ay\n1.5,4\n0.5,3\n2.5,6\n1,2\n",
        "sep=;\nax;ay\n1,5;4\n0,5;3\n2,5;6\n1;2\n",
        "# rate 50 Hz\n# ax,ay\n1.5,4\n0.5,3\n# pause\n2.5,6\n1,2\n",
        "```\nax,ay\n1.5,4\n0.5,3\n2.5,6\n1,2\n```\n",
        "ax,elapsed,ay\n1.5,0,4\n0.5,3,3\n2.5,6,6\n1,9,2\n",
        "when,ax,ay\n2024-01-01,1.5,4\n2024-01-02,0.5,3\n2024-01-04,1,2\n2024-01-03,2.5,6\n",
        "ax,ay,label\n1.5,4,0\n0.5,3,1\n2.5,6,0\n1,2,0\n"
      })
  void aRecordingMayHaveTitlesTimesAndLabelsOfItsOwn(String text) throws IOException {
    write("up/a.csv", text);

    assertThat(shown(options().kind(DataKind.SERIES)))
        .isEqualTo("series a=up[1.5 0.5 2.5 1|4 3 6 2]");
  }

  @Test
  void aColumnMayLabelItsWholeFile() throws IOException {
    write("a.csv", "f0,f1,label\n1.5,4,x\n0.5,3,x\n");
    write("b.csv", "f0,f1,label\n2.5,6,y\n");

    assertThat(shown(options().kind(DataKind.BAGS))).isEqualTo("bags a=x[1.5 4|0.5 3] b=y[2.5 6]");
  }

  @Test
  void anAxisOfLengthOneAroundEachInstanceMakesNoBags() throws IOException {
    write("a.npy", npy("2, 1, 2", 1, 2, 3, 4));

    assertThat(shown(options())).isEqualTo("bags a[1 2|3 4]");
  }

  @Test
  void dnaInAFolderHasOneCase() throws IOException {
    write("pos/a.txt", "ACGTTT\n");
    write("neg/b.txt", "ggcaat\n");

    assertThat(shown(options())).isEqualTo("strings a=pos[ACGTTT] b=neg[GGCAAT]");
  }

  @Test
  void aListOfLabelsIsNoClassOfItsOwn() throws IOException {
    List<Path> files =
        List.of(write("X.npy", npy("2, 3", 1, 2, 3, 4, 5, 6)), write("y.npy", npy("2,", 0, 1)));

    assertThatThrownBy(() -> Datasets.read(files, options().kind(DataKind.SERIES).build()))
        .hasMessageContainingAll("y.npy", "--labels");
  }

  @Test
  void aPickleWithoutASignatureIsKnownByItsName() throws IOException {
    write("a.pkl", "(lp0\nF1.0\na.");

    assertThatThrownBy(() -> shown(options())).hasMessageContainingAll("never loaded", "np.save");
  }

  @Test
  void filesThatShareASubjectAreSaidToDoSo() throws IOException {
    for (int i = 0; i < 4; i++) {
      write(
          "class" + i % 2 + "/" + i + ".csv",
          "time,v,subject\n0,1.5,S#\n1,2.5,S#\n".replace("#", "" + i / 2));
    }

    assertThat(Datasets.read(folder, options().groupColumn("subject").build()).groups())
        .containsExactly("S0", "S0", "S1", "S1");
    assertThat(warnings).isEmpty();
    assertThat(Datasets.read(folder, options().build()).groups()).isEmpty();
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("2 ids ('S0', 'S1')", "--group-column");
  }
}
