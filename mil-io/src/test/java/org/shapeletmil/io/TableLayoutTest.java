package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.shapeletmil.io.Texts.assertRefused;
import static org.shapeletmil.io.Texts.forModelOf;
import static org.shapeletmil.io.Texts.lines;
import static org.shapeletmil.io.Texts.options;
import static org.shapeletmil.io.Texts.read;
import static org.shapeletmil.io.Texts.show;
import static org.shapeletmil.io.Texts.shown;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

class TableLayoutTest {
  private static final String BAGS = "1,7,0.5,1\n0,3,1.5,2\n1,7,2.5,3\n";
  private static final String SERIES = "1\t0.5\t1\t2\n2\t1.5\t2\t3\n";

  @Test
  void rowsWithOneIdFormOneBagWhereverTheyStand() {
    assertThat(shown(BAGS)).isEqualTo("bags 7=1[0.5 1|2.5 3] 3=0[1.5 2]");
  }

  @Test
  void idsKeepTheirSpelling() {
    assertThat(shown("bag,label,x\n007,a,1\n7,b,2\n9007199254740993,a,3\n9007199254740992,b,4\n"))
        .isEqualTo("bags 007=a[1] 7=b[2] 9007199254740993=a[3] 9007199254740992=b[4]");
  }

  @Test
  void aBagIsPositiveIfAnyInstanceIs() {
    assertThat(shown("0,1,0.5\n1,1,1.5\n0,2,2.5\n0,2,3.5\n"))
        .isEqualTo("bags 1=1[0.5|1.5] 2=0[2.5|3.5]");
    assertThat(shown("bag,instance_label,x\na,no,1\na,yes,2\nb,no,3\n"))
        .isEqualTo("bags a=yes[1|2] b=no[3]");
  }

  @Test
  void instanceLabelsAreNeverAFeature() {
    assertThat(shown("bag,label,instance_label,x\na,1,0,5\na,1,1,6\nb,0,0,7\n"))
        .isEqualTo("bags a=1[5|6] b=0[7]");
  }

  @Test
  void otherMixedLabelsInABagAreRefused() {
    assertRefused("bag,label,x\na,cat,1\na,dog,2\n", "line 3", "'cat'", "'dog'");
  }

  @ParameterizedTest
  @CsvSource({
    "0,1",
    "-1,1",
    "1,2",
    "no,yes",
    "A,a",
    "what?,who",
    "да,нет",
    "NA,None",
    "target,zero"
  })
  void labelsComeBackAsWritten(String one, String other) {
    assertThat(shown(other + ",0.5,1\n" + one + ",1.5,2\n"))
        .isEqualTo("series 1=" + other + "[0.5 1] 2=" + one + "[1.5 2]");
  }

  @Test
  void equalNumbersAreOneClass() {
    Classes trained = read("1.0000000e+00 0.5 1\n2.0000000e+00 1.5 2\n").classes();
    assertThat(trained).isEqualTo(read(SERIES).classes());
    assertThat(read("1,0.5,1\n1.0,1.5,2\n2,2.5,3\n").classes().labels()).containsExactly("1", "2");
  }

  @Test
  void trailingNaNIsPaddingAndInnerNaNIsAGap() {
    assertThat(shown("a 1 2 NaN NaN\nb 1 NaN 3 4\n")).isEqualTo("series 1=a[1 2] 2=b[1 NaN 3 4]");
  }

  @Test
  void seriesMayDifferInLength() {
    assertThat(shown("a,0.5,2,3\nb,1.5,2,3,4\na,1,2,3,4,5,6\n"))
        .isEqualTo("series 1=a[0.5 2 3] 2=b[1.5 2 3 4] 3=a[1 2 3 4 5 6]");
  }

  @Test
  void oneShortSeriesAmongManyEqualOnesIsDamageUnlessConfirmed() {
    String text = lines(10, i -> i % 2 + ",0.5,1,2") + "1,0.5\n";
    assertRefused(text, "line 11", "4 columns", "found 2", "--kind series");
    assertThat(read(text, options().kind(DataKind.SERIES)).sample(10).size()).isEqualTo(1);
  }

  @Test
  void aRowWithTooFewFeaturesNamesItsLineAndBothCounts() {
    assertRefused(BAGS + "0,3,0.5\n", "line 4", "expected 4", "found 3");
  }

  @Test
  void aBadValueNamesItsLineAndColumn() {
    assertRefused("1,0.5,abc,2\n2,1.5,2,3\n", "line 1", "'abc'", "column 3");
    assertRefused(SERIES + "\n1\t0.5\tinf\t1\n", "line 4", "'inf'");
    assertRefused(SERIES + "1\t0.5\t1e999\t1\n", "line 3", "'1e999'");
    assertRefused(SERIES + "1\t0.5\t2f\t1\n", "line 3", "'2f'");
    assertRefused(SERIES + "\t0.5\t1\t1\n", "line 3", "label is missing");
  }

  @Test
  void wholeNumbersThatCouldBeIdsOrValuesNeedTheKind() {
    String text = "1,7,4,1\n0,3,5,2\n1,7,6,3\n";
    assertRefused(text, "--kind bags", "--kind series");
    assertThat(shown(text, options().kind(DataKind.BAGS))).isEqualTo("bags 7=1[4 1|6 3] 3=0[5 2]");
    assertThat(read(text, options().kind(DataKind.SERIES)).size()).isEqualTo(3);
    assertRefused(lines(6, i -> i % 2 + "," + (i + 1) + ",0." + i), "--kind", "--id-column");
  }

  @Test
  void countsAreSeriesNotBags() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            read(lines(
                    60,
                    i ->
                        i % 2
                            + ","
                            + random.nextInt(9)
                            + ","
                            + random.nextInt(9)
                            + ","
                            + random.nextInt(9)))
                .kind())
        .isEqualTo(DataKind.SERIES);
    assertThat(read(lines(20, i -> i % 2 + ",0," + i + ".5")).kind()).isEqualTo(DataKind.SERIES);
  }

  @Test
  void idsBeforeLabelsAreNotTakenForClasses() {
    String text = lines(12, i -> i / 2 + "," + i / 6 + "," + i + ".5");
    assertRefused(text, "--label-column");
    assertThat(read(text, options().labelColumn("2")).classCounts())
        .isEqualTo(Map.of("0", 3, "1", 3));
  }

  @Test
  void labelsMayComeLast() {
    assertThat(shown("0.5,1,2,cat\n1.5,2,3,dog\n"))
        .isEqualTo("series 1=cat[0.5 1 2] 2=dog[1.5 2 3]");
    assertThat(shown("0.5,1.5,1\n1.5,2.5,0\n")).isEqualTo("series 1=1[0.5 1.5] 2=0[1.5 2.5]");
  }

  @Test
  void measurementsAreNotTakenForLabels() {
    assertRefused("0.5,1.5\n2.5,3.5\n", "--no-labels");
    assertThat(shown("0.5,1.5\n2.5,3.5\n", options().noLabels(true)))
        .isEqualTo("series 1[0.5 1.5] 2[2.5 3.5]");
  }

  @Test
  void columnsAreChosenByNameOrPosition() {
    Dataset data =
        read(
            "note,Patient,mass,w,charge,outcome\nx,p1,1,2,3,ill\ny,p1,4,2,5,ill\nz,p2,6,1,7,well\n",
            options()
                .labelColumn("last")
                .idColumn("patient")
                .weightColumn("w")
                .ignoredColumns(List.of("1")));
    assertThat(show(data)).isEqualTo("bags p1=ill[1 3|4 5] p2=well[6 7]");
    assertThat(data.schema().names()).containsExactly("mass", "charge");
    assertThat(data.weight(0)).isEqualTo(2);
  }

  @Test
  void wrongColumnsAreRefusedWithTheRemedy() {
    assertRefused(
        "label,x,y\na,1,2\n", options().idColumn("who"), "no column 'who'", "label, x, y");
    assertRefused("label,class,x\na,b,2\n", "--label-column");
    assertRefused("bag,label,x,x\n1,a,1,2\n", "two columns are named 'x'");
    assertRefused("bag,label,x,colour\n1,a,1,red\n", "line 2", "--ignore-columns");
    assertRefused("label,t1,t2,t3,age\na,1,2,3,40\n", "'age'", "--ignore-columns");
  }

  @Test
  void theIndexOfADataFrameIsNoValue() {
    assertThat(shown(",label,0,1\n0,a,5,6\n1,b,7,8\n")).isEqualTo("series 1=a[5 6] 2=b[7 8]");
  }

  @Test
  void numberedStepsAreReadInTheirOrder() {
    assertThat(shown("label,t1,t10,t2\na,1,10,2\n")).isEqualTo("series 1=a[1 2 10]");
  }

  @Test
  void longFormIsSortedByTime() {
    Dataset data = read("id,time,x,y,label\ns,10,3,4,a\nt,1,5,6,b\ns,9,1,2,a\n");
    assertThat(show(data)).isEqualTo("series s=a[1 3|2 4] t=b[5|6]");
    assertThat(data.schema().names()).containsExactly("x", "y");
    assertThat(shown("id,date,v\ns,2024-01-01T00:30Z,2\ns,2024-01-01T01:00+02:00,1\n"))
        .isEqualTo("series s[1 2]");
    assertThat(shown("id,time,v\ns,1700000000000000002,2\ns,1700000000000000001,1\n"))
        .isEqualTo("series s[1 2]");
  }

  @Test
  void aColumnThatCountsRowsIsNotTakenForAFeature() {
    String text = lines(24, i -> i / 6 % 2 + "," + i / 6 + "," + i % 6 + ",0." + i);
    assertRefused(text, "column 3", "--time-column", "--kind bags");
    assertThat(read(text, options().timeColumn("3")).sample(0))
        .isEqualTo(Series.of(0, 0.1, 0.2, 0.3, 0.4, 0.5));
    assertThat(read(text, options().kind(DataKind.BAGS)).schema().dimension()).isEqualTo(2);
    assertThat(shown("id,Time (s),x\ns,2,5\ns,1,4\n")).isEqualTo("series s[4 5]");
  }

  @Test
  void twoColumnsThatLookLikeLabelsNeedTheFlag() {
    assertRefused(
        lines(12, i -> i % 2 + ",0.5," + i + (i < 6 ? ",u" : ",v")),
        "column 1 or column 4",
        "--label-column");
  }

  @Test
  void timesThatGiveNoOrderAreRefused() {
    assertRefused("id,time,v\ns,1,2\ns,1,3\n", "twice", "lines 2 and 3");
    assertRefused("id,time,v\ns,01/02/2024,2\ns,02/01/2024,3\n", "line 2", "'01/02/2024'");
    assertRefused(
        "id,date,label,t1,t2\ns,2024-01-01,a,1,2\nt,2024-01-02,b,1,2\n", "--ignore-columns");
  }

  @Test
  void stringsMayHaveAnyAlphabet() {
    assertThat(shown("1\tthe cat, sat; ok\n0\t你好😀\n"))
        .isEqualTo("strings 1=1[the cat, sat; ok] 2=0[你好😀]");
    assertThat(shown("1\t\"a\" b\n0\t\"c\n1\td\"\n"))
        .isEqualTo("strings 1=1[\"a\" b] 2=0[\"c] 3=1[d\"]");
    assertThat(shown("+,S1,\t\tacgt\n-, 867,\t\tggta\n+,12,\t\tttt\n"))
        .isEqualTo("strings S1=+[acgt] 867=-[ggta] 12=+[ttt]");
    assertThat(shown("s1,ACGT,1\ns2,GGTA,0\ns3,TTTA,1\n"))
        .isEqualTo("strings s1=1[ACGT] s2=0[GGTA] s3=1[TTTA]");
  }

  @Test
  void stringsOfDigitsNeedTheKind() {
    assertRefused("a\t0110\nb\t1001\n", "--kind strings");
    assertThat(shown("a\t0110\nb\t1001\n", options().kind(DataKind.STRINGS)))
        .isEqualTo("strings 1=a[0110] 2=b[1001]");
  }

  @Test
  void theMuskLayoutReadsWithoutItsNamesFile() {
    assertThat(shown("M-1,c1,4,5,1.\nM-1,c2,6,7,1.\nN-2,c3,8,9,0.\n"))
        .isEqualTo("bags M-1=1[4 5|6 7] N-2=0[8 9]");
  }

  @Test
  void aModelTellsLabelledFromUnlabelledFiles() {
    assertThat(shown("0.5,1,2\n1,2,3\n", forModelOf(SERIES)))
        .isEqualTo("series 1[0.5 1 2] 2[1 2 3]");
    assertThat(shown("2,0.5,1\n", forModelOf(SERIES))).isEqualTo("series 1=2[0.5 1]");
    assertThat(shown("s1,0.5,1\ns2,1,2\n", forModelOf(SERIES)))
        .isEqualTo("series s1[0.5 1] s2[1 2]");
    assertThat(shown("t1,t2\n1,2\n", forModelOf(SERIES))).isEqualTo("series 1[1 2]");
    assertThat(shown("1,4,5\n1,6,7\n", forModelOf(BAGS))).isEqualTo("bags 1[4 5|6 7]");
    assertThat(shown("1,9,4,5\n", forModelOf(BAGS))).isEqualTo("bags 9=1[4 5]");
    assertThat(shown("ACG\nTTG\n", forModelOf("a\tACG\nb\tTTG\n")))
        .isEqualTo("strings 1[ACG] 2[TTG]");
    assertThat(shown("b\t011\n", forModelOf("a\tACG\nb\tTTG\n"))).isEqualTo("strings 1=b[011]");
    assertRefused("2,2,7,9\n2,2,8,5\n", forModelOf(SERIES), "--label-column", "--no-labels");
    assertRefused("1,2,1,2\n2,2,1,1\n", forModelOf(SERIES), "--label-column", "--no-labels");
  }

  @Test
  void aModelDoesNotHideThatDataIsOfAnotherShape() {
    assertThat(read(BAGS, forModelOf("0,0.5,1\n1,1.5,2\n")).kind()).isEqualTo(DataKind.BAGS);
    assertThat(read("1,7,0.5\n0,3,1.5\n1,7,2.5\n", forModelOf(BAGS)).schema().dimension())
        .isEqualTo(1);
  }

  @Test
  void aTableOfAnotherKindThanTheModelsIsCalledThat() {
    String series = "1,0.5,1.5,2.5\n1,1.5,2.5,0.5\n2,2.5,0.5,1.5\n2,0.5,2.5,1.5\n";
    String bags = "1,7,0.5,1,2,3,4\n0,3,1.5,1,2,3,4\n1,7,2.5,1,2,3,4\n";
    String wholeBags = "1,1,5,9\n1,1,6,2\n1,2,4,4\n1,2,8,1\n0,3,7,3\n0,3,2,6\n0,4,9,5\n0,4,1,8\n";
    assertThatThrownBy(() -> read(wholeBags, forModelOf(series)))
        .hasMessageContainingAll(
            "seems to hold bags, but the model is for series", "--kind series");
    assertThatThrownBy(() -> read(series, forModelOf(bags)))
        .hasMessageContainingAll(
            "seems to hold series, or bags of dimension 3", "model is for bags of dimension 5");
  }

  @Test
  void featuresAreMatchedToTheModelByName() {
    String training = "bag,label,x,y\n1,a,1,2\n2,b,3,4\n";
    Dataset data = read("y,remark,bag,x\n20,fine,5,10\n", forModelOf(training));
    assertThat(show(data.alignedTo(read(training).schema()))).isEqualTo("bags 5[10 20]");
  }
}
