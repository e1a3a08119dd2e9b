package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.Spellings.SERIES;
import static org.shapeletmil.io.Spellings.arff;
import static org.shapeletmil.io.Spellings.assertClean;
import static org.shapeletmil.io.Spellings.clean;
import static org.shapeletmil.io.Spellings.flags;
import static org.shapeletmil.io.Spellings.forModel;
import static org.shapeletmil.io.Spellings.table;
import static org.shapeletmil.io.Spellings.warnings;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;
import static org.shapeletmil.io.Texts.shown;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

class GroupsAndWindowsTest {
  private static final String PATIENTS =
      table("st", "case_id,slide_id,label,f0,f1,f2", "P{subject},S{s},{label},{xyz}");
  private static final String SUBJECTS =
      table("s", "subject,label,<t{t}>", "{subject},{label},<{v}>");
  private static final String ACTIVITY =
      table("st", "user,activity,timestamp,ax,ay,az", "{subject},{label},{ms},{xyz}");

  @Test
  void theGroupColumnIsNoFeature() {
    for (String text : List.of(PATIENTS, arff(PATIENTS))) {
      Dataset data = read(text, flags("--id-column slide_id --group-column case_id"));
      assertThat(data.groups()).containsExactly("P0", "P0", "P1", "P1", "P2", "P2", "P3", "P3");
      assertThat(data.schema().names()).containsExactly("f0", "f1", "f2");
    }
    Dataset series = read(SUBJECTS, flags("--group-column subject"));
    assertClean(series, 1);
    assertThat(series.groups()).containsExactly("0", "0", "1", "1", "2", "2", "3", "3");
  }

  @Test
  void stringsAndRelationalArffHaveGroups() {
    assertThat(read("label,gene,seq\na,g,ACGT\nb,h,GGTT\n", flags("--group-column gene")).groups())
        .containsExactly("g", "h");
    assertThat(
            read(">s|a|g\nAC\n>t|b|h\nGG\n", flags("--label-column 2 --group-column 3")).groups())
        .containsExactly("g", "h");
    assertThat(
            read(
                    "@relation r\n@attribute who {p}\n@attribute bag relational\n@attribute x numeric\n@end bag\n@attribute class {a}\n@data\np,'1\\n2',a\n",
                    flags("--group-column who"))
                .groups())
        .containsExactly("p");
  }

  @Test
  void aGroupIsOneForEachSampleAndNeverTheLabel() {
    assertRefused(
        PATIENTS.replace("rise", "fall"),
        flags("--id-column case_id --group-column slide_id"),
        "line 16",
        "both the groups 'S0' and 'S1'");
    assertRefused(SUBJECTS, flags("--label-column label --group-column label"), "two roles");
    assertRefused(
        "who,label,t1,t2\np,a,1,2\n,b,3,4\n",
        flags("--group-column who"),
        "line 3",
        "group is missing");
  }

  @Test
  void idsWithinIdsAreAQuestion() {
    assertRefused(PATIENTS, "--id-column slide_id --group-column case_id");
    assertRefused(arff(PATIENTS), "--id-column slide_id --group-column case_id");
  }

  @Test
  void aLeftOutColumnThatRepeatsAsAPatientDoesIsNamed() {
    assertThat(warnings(PATIENTS, "--id-column slide_id"))
        .singleElement()
        .asString()
        .contains("--group-column case_id");
    assertThat(warnings(SUBJECTS, "--kind series --ignore-columns subject"))
        .singleElement()
        .asString()
        .contains("--group-column subject");
    assertThat(warnings(SUBJECTS.replace("subject", "who"), "--ignore-columns who"))
        .singleElement()
        .asString()
        .contains("--group-column who");
    assertThat(warnings(ACTIVITY, "--window 7"))
        .singleElement()
        .asString()
        .contains("--group-column user");
    assertThat(warnings(PATIENTS, "--id-column slide_id --group-column case_id")).isEmpty();
    assertThat(
            warnings(
                table("s", "sex,label,<t{t}>", "{01},{subject},<{v}>"), "--ignore-columns sex"))
        .isEmpty();
  }

  @Test
  void groupsAndUnusualChannelsAreWrittenAndReadBack() throws IOException {
    for (Dataset data :
        List.of(
            read(PATIENTS, flags("--group-column case_id")),
            read(SUBJECTS, flags("--group-column subject")),
            read("1 m 9:1\n0 n 1:2\n").withGroups(List.of("p", "q")),
            read(
                table("st", "id,time,ax,age,label", "{s},{t},{x},4{s},{label}"),
                flags("--format table:keep-columns=true")))) {
      StringWriter text = new StringWriter();
      Datasets.write(data, text);
      Dataset back = read(text.toString());
      assertThat(show(back)).isEqualTo(show(data));
      assertThat(back.groups()).isEqualTo(data.groups());
    }
  }

  @Test
  void windowsNeverSpanTwoLabelsAndThoseOfARunShareAGroup() {
    Dataset data =
        read(
            lines(12, i -> i == 0 ? "x,label" : i + ".5," + (i < 6 || i > 8 ? "a" : "b")),
            flags("--window 3 --step 2"));
    assertThat(show(data))
        .isEqualTo(
            "series 0=a[1.5 2.5 3.5] 2=a[3.5 4.5 5.5] 5=b[6.5 7.5 8.5] 8=a[9.5 10.5 11.5]"
                .replace("x", ""));
    assertThat(data.groups()).containsExactly("run 1", "run 1", "run 2", "run 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
time,ax,ay,az,label | {t},{xyz},{label}
time,ax,ay,az,label | {ms},{xyz},{label}
id,ax,ay,az,label | {s},{xyz},{label}
ax,ay,az,file,label | {xyz},f{s}.txt,{label}
user,trial,ax,ay,az,label | {subject},{trial},{xyz},{label}
""")
  void windowsNeverSpanTwoRecordings(String header, String row) {
    String text = table("st", header, row.replace("{label}", "walk"));
    Dataset data = read(text, flags("--window 10"));
    assertThat(data.size()).isEqualTo(SERIES);
    for (int s = 0; s < SERIES; s++) {
      assertThat(((Series) data.sample(s)).channel(2))
          .isEqualTo(((Series) clean(3).sample(s)).channel(2, 0, 10));
    }
    assertThat(data.groups()).doesNotHaveDuplicates();
    assertThat(read(arff(text), flags("--window 10")).samples()).isEqualTo(data.samples());
  }

  @Test
  void aGroupColumnMakesCoarserGroupsOfWindows() {
    assertThat(read(ACTIVITY, flags("--window 14 --group-column user")).groups())
        .containsExactly("0", "0", "1", "1", "2", "2", "3", "3");
  }

  @Test
  void wholeSeriesAreCutToo() {
    assertThat(shown("@classLabel true a\n@data\n1,2,3,4:a\n", flags("--window 2")))
        .isEqualTo("series 1@0=a[1 2] 1@2=a[3 4]");
    assertThat(read(table("s", "-", "{01},<{v}>"), flags("--window 7")).size())
        .isEqualTo(2 * SERIES);
  }

  @Test
  void runsThatAreTooShortAreCounted() {
    assertRefused(
        ACTIVITY,
        flags("--window 20 --label-column activity"),
        "no recording has 20 steps",
        "longest run has 14");
    assertThat(warnings("time,x,label\n1,5,a\n2,3,a\n3,4,b\n", "--window 2"))
        .singleElement()
        .asString()
        .contains("1 of 2 runs");
  }

  @Test
  void aModelRemembersItsWindow() {
    Dataset training = read(ACTIVITY, flags("--window 7 --step 3"));
    assertThat(show(read(ACTIVITY, forModel(training)))).isEqualTo(show(training));
    assertThat(read(table("t", "time,ax,ay,az", "{t},{xyz}"), forModel(training)).samples())
        .isEqualTo(training.samples().subList(0, 3));
    assertThat(shown("id,time,ax,ay,az\ns,1,1,2,3\ns,2,4,5,6\n", forModel(training)))
        .isEqualTo("series s[1 4|2 5|3 6]");
  }

  @Test
  void theChannelsOfAMeltedRecordingAreNotTakenForItsIds() {
    Dataset named = read(table("st", "id,time,ax,ay,az,label", "{s},{t},{xyz},{label}"));
    String labelled = table("stc", "time,variable,value,label", "{s}.{t}1,{name},{v},{label}");

    assertThat(
            read(table("tc", "time,variable,value", "{t},{name},{v}"), forModel(named)).samples())
        .containsExactly(named.sample(0));
    Texts.assertRefused(labelled, flags("--window 7"), "a column of its own");
  }

  @Test
  void aBareRecordingThatIsReadRowByRowGetsAWarning() {
    assertThat(Spellings.warnings(table("st", "-", "{xyz},{01}"), ""))
        .singleElement()
        .asString()
        .contains("--window");
  }
}
