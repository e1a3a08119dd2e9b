package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.io.Spellings.arff;
import static org.shapeletmil.io.Spellings.flags;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.shown;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Weka, aeon, sktime, scikit-learn and sequence databases write or accept. */
class OtherToolsTest {
  private static final String VALUES = "@attribute a1 numeric\n@attribute a2 numeric\n";

  private static String relation(String first, String classes, String rows) {
    return "@relation r\n" + first + VALUES + "@attribute class {" + classes + "}\n@data\n" + rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2,yes", "1 2,yes", "1 2 yes % one, two", "1\t2 ,yes"})
  void spacesPartValuesAsCommasDo(String row) {
    assertThat(shown(relation("", "yes no", row))).isEqualTo("series 1=yes[1 2]");
  }

  @Test
  void arffEscapesAreDecoded() {
    assertThat(shown(relation("", "'caf\\351',sit down", "1,2,'caf\\" + "u00e9'\n3,4,sit down")))
        .isEqualTo("series 1=café[1 2] 2=sit down[3 4]");
  }

  @Test
  void aSparseRowWithoutItsStringHasTheFirst() {
    assertThat(
            shown(
                relation("@attribute bag string\n", "yes,no", "{0 b,1 1}\n{1 2}\n{0 c,2 3,3 no}")))
        .isEqualTo("bags b=yes[1 0|2 0] c=no[0 3]");
  }

  @Test
  void aMissingStringIsNamed() {
    assertRefused(
        "@relation r\n@attribute seq string\n@attribute class {a}\n@data\nAC,a\n?,a\n",
        "line 6",
        "'seq' is missing");
  }

  @Test
  void datesAndCategoriesAreNoBagIds() {
    assertThat(
            shown(relation("@attribute when date\n", "0,1", "2024-01-01,1,2,0\n2024-01-01,3,4,1")))
        .isEqualTo("series 1=0[1 2] 2=1[3 4]");
    String doses =
        relation(
            "@attribute dose {1,2,3}\n",
            "0,1",
            lines(12, i -> (1 + i % 3) + ",0.5," + i + "," + i % 2));
    assertRefused(doses, "--ignore-columns dose", "--kind bags");
    assertThat(read(doses, flags("--ignore-columns dose")).size()).isEqualTo(12);
  }

  @Test
  void longArffReadsAsLongCsv() {
    String text =
        "id,t,x,class\n" + lines(10, i -> "s" + i / 5 + "," + i % 5 + "," + i * i % 7 + ",a");
    assertThat(shown(arff(text)))
        .isEqualTo(shown(text))
        .isEqualTo(shown(arff(text), flags("--time-column t")));
  }

  @Test
  void anUnlabelledCaseMayEndInAColon() {
    assertThat(shown("@univariate true\n@targetlabel false\n@data\n1,2:\n"))
        .isEqualTo("series 1[1 2]");
    assertThat(shown("@univariate false\n@classLabel false\n@data\n1,2:3,4:\n"))
        .isEqualTo("series 1[1 2|3 4]");
  }

  @Test
  void tsLabelsMayHaveSpaces() {
    assertThat(shown("@classLabel true sit down stand up\n@data\n1,2:sit down\n"))
        .isEqualTo("series 1=sit down[1 2]");
  }

  @Test
  void svmlightHasCommentsAndSignedLabels() {
    assertThat(shown("+1 qid:1 1:5 2:1#doc a\n1 qid:1 1:4 2:2\t# b\n-1 qid:2 1:3 2:3\n"))
        .isEqualTo("bags 1=+1[5 1|4 2] 2=-1[3 3]");
    assertThat(shown("C# bag#7 1:5\n")).isEqualTo("bags bag#7=C#[5]");
  }

  @Test
  void theAccessionIsTheId() {
    assertThat(shown(">sp|P1|A_HUMAN One OS=Homo\nMK\n>tr|Q2|B_HUMAN Two\nMV\n"))
        .isEqualTo("strings P1[MK] Q2[MV]");
  }

  @Test
  void strandsAndChromosomesAreClassesOnlyOnRequest() {
    String strands = lines(4, i -> ">chr1:" + i + "-9 " + "+-".charAt(i % 2) + "\nAC");
    assertRefused(strands, "strand", "--label-column 2");
    assertThat(read(strands, flags("--label-column 2")).classes().size()).isEqualTo(2);
    assertRefused(lines(4, i -> ">s" + i + " chr" + i % 2 + "\nAC"), "chromosome");
  }
}
