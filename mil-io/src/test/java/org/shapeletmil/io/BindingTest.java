package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.lines;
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
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.LayoutChoice;
import org.shapeletmil.api.read.ReadOptions;

/** A later file is read as the first was, and what is doubtful in either is said. */
class BindingTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  private ReadOptions.Builder options() {
    return ReadOptions.builder().onWarning(warnings::add);
  }

  private ReadOptions.Builder after(Dataset data) {
    return options().expecting(data.schema(), data.classes()).expectedReading(data.reading());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private ReadOptions.Builder labelledBy(String table) throws IOException {
    return options().labelTable(write("labels.csv", table));
  }

  @Test
  void longIdsStayText() {
    String table =
        "label,a,b,c,code,d\n" + lines(4, i -> "y,0.5,1.5,2.5,900719925474099200" + i / 2 + ",3.5");
    Dataset trained = read(table, options().idColumn("code"));
    assertThat(read(table, after(trained)))
        .extracting(data -> data.id(1))
        .isEqualTo("9007199254740992001");
  }

  @Test
  void stepsWithNamesAreMatchedByName() {
    Dataset trained = read("jan,feb,mar,label\n1.5,2,3,a\n4,5.5,6,b\n");
    assertThat(show(read("FEB,jan,label,mar\n2,1.5,a,3\n", after(trained))))
        .isEqualTo("series 1=a[1.5 2 3]");
    assertRefused("jan,feb,apr,label\n1.5,2,3,a\n", after(trained), "lacks 1 step ('mar')");

    Dataset spectra = read("400.0,402.5,405.0,label\n1.5,2,3,a\n4,5.5,6,b\n");
    assertThat(show(read("405.0,402.5,400.0\n3,2,1.5\n", after(spectra))))
        .isEqualTo("series 1[1.5 2 3]");

    Dataset dated = read("label,2023-01,2023-02,2023-03\na,1.5,2,3\nb,4,5.5,6\n");
    assertThat(show(read("label,2023-03,2023-01,2023-02\na,3,1.5,2\n", after(dated))))
        .isEqualTo("series 1=a[1.5 2 3]");
    assertThat(show(read("label,2023-03,2023-04,2023-05\na,3,1.5,2\n", after(dated))))
        .isEqualTo("series 1=a[3 1.5 2]");
  }

  @Test
  void whatFlagsLeftOutStaysOut() {
    String named = "label,age,t1,t2,t3\na,40,1.5,2,3\nb,50,4,5.5,6\n";
    String nameless = "a,1.5,2,3,77\nb,4,5.5,6,88\n";
    Map.of(named, "age", nameless, "5")
        .forEach(
            (table, column) ->
                assertThat(
                        show(
                            read(
                                table,
                                after(read(table, options().ignoredColumns(List.of(column)))))))
                    .isEqualTo("series 1=a[1.5 2 3] 2=b[4 5.5 6]"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDecimalMarkInDoubtIsTheModels() {
    Dataset trained = read("a\t0,5\t1,25\nb\t2,5\t3,75\n");
    assertThat(show(read("a\t1,250\t2,500\n", after(trained)))).isEqualTo("series 1=a[1.25 2.5]");
  }

  @Test
  void aColumnThatTheModelDoesNotKnowOrMissesIsNamed() {
    Dataset trained = read("bag,label,mass,charge\nb,y,1.5,2.5\n");
    read("bag,label,charge,size,MASS\nb,y,2.5,7.5,1.5\n", after(trained));
    assertThat(warnings).singleElement().asString().contains("'size'", "left out");
    assertThatThrownBy(() -> read("bag,mas,charge\nb,1.5,2.5\n").alignedTo(trained.schema()))
        .hasMessageContainingAll("no column 'mass'", "it has mas");
  }

  @Test
  void aPatientsAgeIsAFeatureAndARecordNumberGetsAWarning() {
    Dataset data =
        read(
            "bag,label,patient_age,mrn,mass\n"
                + lines(
                    48,
                    i ->
                        "b%s,%s,%s,%s,%s.5"
                            .formatted(
                                i / 4, i / 4 % 2, 30 + i / 8, 7000 + 13 * (i / 4), i * 7 % 5)),
            options());
    assertThat(data.schema().names()).containsExactly("patient_age", "mrn", "mass");
    assertThat(warnings).singleElement().asString().contains("identifier", "--ignore-columns mrn ");
  }

  @Test
  void labelsThatAreListsGetAWarning() {
    read(
        "bump\t1.5\t2\nbump;dip\t1\t2.5\ndip;bump\t3\t2\n".replace("\t", ","),
        options().format("table:separator=comma"));
    assertThat(warnings).singleElement().asString().contains("'bump;dip'", "lists");
  }

  @Test
  void aWristbandsStartTimeIsNamedAndSkippedInLaterFilesThatHaveIt() throws IOException {
    write("data/a.csv", "1702599200.00\n32.0\n0.5\n-1.5\n2.5\n");
    Path data = folder.resolve("data");
    Datasets.read(data, options().build());
    assertThat(warnings).singleElement().asString().contains("start time", "skip=2");

    Dataset trained = Datasets.read(data, options().format("table:skip=2").build());
    write("data/b.csv", "0.5\n-1.5\n2.5\n");
    assertThat(show(Datasets.read(data, after(trained).build())))
        .isEqualTo("series a[0.5 -1.5 2.5] b[0.5 -1.5 2.5]");
  }

  @Test
  void aWatchsDecimalCommasAreOneChannel() throws IOException {
    write(
        "data/a.csv",
        "Name,none\nSample Rate,512 hertz\n\nUnit,uV\n\n27,153\n-56,083\n-110,135\n95,170\n3,500\n");
    assertThat(show(Datasets.read(folder.resolve("data"))))
        .isEqualTo("series a[27.153 -56.083 -110.135 95.17 3.5]");
  }

  @Test
  void cellsAreInstancesAndRepertoiresAreRefusedByName() throws IOException {
    write("flow/D0.csv", "FSC-A,CD3,Time\n1.5,2,0.4\n3,4.5,0.7\n");
    assertThat(
            show(
                Datasets.read(
                    folder.resolve("flow"),
                    labelledBy("file,label\nD0.fcs,1\n").kind(DataKind.BAGS).build())))
        .isEqualTo("bags D0=1[1.5 2|3 4.5]");
    assertThat(warnings).singleElement().asString().contains("'Time'");

    write("tcr/p0.tsv", "amino_acid\ttemplates\nCASGGLV\t6\nCASCQYW\t4\n");
    assertThatThrownBy(
            () -> Datasets.read(folder.resolve("tcr"), options().kind(DataKind.STRINGS).build()))
        .hasMessageContaining("bags of strings are not supported");
  }

  @Test
  void numbersAreJoinedToPositionsOnlyWhereThatIsPlainOrAsked() throws IOException {
    String series = "0.5,1.5\n2.5,3.5\n";
    assertThat(show(read(series, labelledBy("exam,label\n2,b\n1,a\n"))))
        .isEqualTo("series 1=a[0.5 1.5] 2=b[2.5 3.5]");
    assertThat(warnings).singleElement().asString().contains("taken for their positions");

    String more = "exam,label\n1,a\n2,b\n3,a\n";
    assertThatThrownBy(() -> read(series, labelledBy(more)))
        .hasMessageContainingAll("have no ids", "--id-column exam");
    assertThat(read(series, labelledBy(more).idColumn("exam")).size()).isEqualTo(2);
    assertThat(read("id,t1,t2\n1,0.5,1.5\n2,2.5,3.5\n", labelledBy(more)).size()).isEqualTo(2);
  }

  @Test
  void aPatientsSlidesFormOneBagThatStaysOnDiskAndIsFormedAgainForTheModel() throws IOException {
    Path slides = Files.createDirectories(folder.resolve("slides"));
    Files.write(slides.resolve("P1-a.npy"), ArrayFiles.npy("2, 2", 1, 2, 3, 4));
    Files.write(slides.resolve("P1-b.npy"), ArrayFiles.npy("1, 2", 5, 6));
    Files.write(slides.resolve("P2-a.npy"), ArrayFiles.npy("1, 2", 7, 8));
    String table = "patient,grade,stage\nP1,x,2\nP2,y,1\n";
    Dataset data =
        Datasets.read(slides, labelledBy(table).bagColumn("patient").labelColumn("grade").build());

    assertThat(show(data)).isEqualTo("bags P1=x[1 2|3 4|5 6] P2=y[7 8]");
    assertThat(((Bag) data.sample(0)).isLazy()).isTrue();
    assertThat(((Bag) data.sample(0)).select(1, 2))
        .isEqualTo(Bag.of(new double[] {3, 4}, new double[] {5, 6}));
    assertThat(
            show(Datasets.read(slides, after(data).labelTable(write("later.csv", table)).build())))
        .isEqualTo(show(data));
  }

  @Test
  void aSerialNumberDoesNotPassForTheIds() throws IOException {
    String samples = ">1\nA\n>2\nC\n>3\nG\n";
    assertThat(show(read(samples, labelledBy("id,file,label\n1,3.fa,x\n2,1.fa,y\n3,2.fa,z\n"))))
        .isEqualTo("strings 1=y[A] 2=z[C] 3=x[G]");
    assertThatThrownBy(() -> read(samples, labelledBy("id,file,label\n1,3,x\n2,1,y\n3,2,z\n")))
        .hasMessageContainingAll("in different rows", "--id-column");
  }

  @Test
  void aRisingMeasurementIsNoClock() throws IOException {
    write("data/a.csv", "temp,x\n20.5,1\n21,4\n25,2\n25.5,3\n");
    assertThat(show(Datasets.read(folder.resolve("data"), options().build())))
        .isEqualTo("series a[1 4 2 3]");
    assertThat(warnings).singleElement().asString().contains("'temp'", "keep-columns=true");
    assertThat(
            Datasets.read(
                    folder.resolve("data"),
                    options().format("table:keep-columns=true").kind(DataKind.SERIES).build())
                .schema()
                .names())
        .containsExactly("temp", "x");
  }

  @Test
  void anArrayFileIsJoinedByItsOwnIdsAndOneVectorIsABagBesideAnyCoordinates() throws IOException {
    Path exams =
        Files.write(
            folder.resolve("exams.npz"),
            ArrayFiles.zip(
                Map.of(
                    "X.npy",
                    ArrayFiles.npy("2, 2", 1, 2, 3, 4),
                    "exam_id.npy",
                    ArrayFiles.npy("2,", 3, 1))));
    assertThat(
            show(
                Datasets.read(
                    exams,
                    labelledBy("exam_id,label\n1,a\n2,b\n3,c\n").kind(DataKind.SERIES).build())))
        .isEqualTo("series 3=c[1 2] 1=a[3 4]");

    Path slides = Files.createDirectories(folder.resolve("slides"));
    Files.write(
        slides.resolve("s.npz"),
        ArrayFiles.zip(
            Map.of(
                "features.npy",
                ArrayFiles.npy("3,", 1, 2, 3),
                "coords.npy",
                ArrayFiles.npy("2, 2", 0, 0, 0, 1))));
    assertThat(show(Datasets.read(slides, options().build()))).isEqualTo("bags s[1 2 3]");
  }

  @Test
  void aSheetCanBeNamed() throws IOException {
    Path book =
        Files.write(
            folder.resolve("book.xlsx"), ArrayFiles.workbook("id,label\na,old", "id,label\na,new"));
    assertThat(show(read(">a\nAC\n", options().labelTable(book).labelSheet("2"))))
        .isEqualTo("strings a=new[AC]");
  }

  @Test
  void aFilesClassCanBeNamed() throws IOException {
    Path bound = Path.of("yes=" + write("one.fa", ">a\nAC\n"));
    Path other = write("x=y.fa", ">b\nGT\n");
    assertThat(show(Datasets.read(List.of(bound, other), options().build())))
        .isEqualTo("strings a=yes[AC] b=x=y[GT]");
    assertThat(show(Datasets.read(List.of(bound), options().build())))
        .isEqualTo("strings a=yes[AC]");
    assertThat(Datasets.fileOf(bound)).isEqualTo(folder.resolve("one.fa"));
  }

  @Test
  void theFlagsOfAPrintedLayoutGiveThatLayout() {
    String table =
        "Export\n"
            + Spellings.table("st", "user,ax,clock_ms,activity,age", "u{s},{x},{ms},{label},4{s}");
    List<LayoutChoice> layout = new ArrayList<>();
    Dataset data = read(table, options().labelColumn("activity").onLayout(layout::add));
    assertThat(layout)
        .allMatch(choice -> !choice.reason().isEmpty())
        .extracting(LayoutChoice::flags)
        .contains(
            "--format table:skip=1",
            "--header",
            "--id-column user",
            "--time-column clock_ms",
            "--ignore-columns age",
            "--kind series");

    ReadOptions.Builder byHand =
        options()
            .format("table:skip=1")
            .header(true)
            .labelColumn("activity")
            .idColumn("user")
            .timeColumn("clock_ms")
            .ignoredColumns(List.of("age"))
            .kind(DataKind.SERIES);
    assertThat(show(read(table, byHand))).isEqualTo(show(data));
  }
}
