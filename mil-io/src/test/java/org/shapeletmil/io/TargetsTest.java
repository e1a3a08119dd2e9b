package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.ReadOptions;

/** Labels as numbers and as survival times. */
class TargetsTest {
  private static ReadOptions.Builder numbers() {
    return Texts.options().task(Task.REGRESSION);
  }

  private static ReadOptions.Builder times() {
    return Texts.options().labelColumn("months").eventColumn("status");
  }

  private static double[] targets(Dataset data) {
    return IntStream.range(0, data.size()).mapToDouble(data::target).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,1,2,3\n-2,4,5,7\n",
        "t1,t2,t3,target\n1,2,3,1.5\n4,5,7,-2\n",
        "t1,t2,t3,octane\n1,2,3,1.5\n4,5,7,-2e0\n",
        "target;t1;t2\n1,5;1;2\n-2;4;5\n",
        "smiles,pki\nCC(=O)Oc1ccccc1C(=O)O,1.5\nCn1cnc2c1c(=O)n(C)c(=O)n2C,-2\n",
        "bag,target,f1,f2\na,1.5,1,2\na,1.50,3,4\nb,-2,5,6\n",
        "smiles,mass,target\nCC(=O)O,60,1.5\nc1ccccc1,78,-2\n",
        "1,2,3,4,5,6,7,8,9,11,13,15,17,fat\n1,2,1,2,1,2,1,2,1,2,1,2,1,1.5\n3,2,3,2,3,2,3,2,3,2,3,2,3,-2\n",
        ">1.5\nACGTACGT\n>-2\nTTGACCAA\n",
        "@relation r\n@attribute a numeric\n@attribute b numeric\n@attribute target numeric\n@data\n1,2,1.5\n3,4,-2\n"
      })
  void everyLayoutGivesItsNumbers(String text) {
    assertThat(targets(Texts.read(text, numbers()))).containsExactly(1.5, -2);
  }

  @Test
  void aFileThatDeclaresTargetsNeedsNoOption() {
    Dataset data = Texts.read("@problemName p\n@targetLabel true\n@data\n1,2,3:1.5\n4,5,6:-2\n");

    assertThat(data.task()).isEqualTo(Task.REGRESSION);
    assertThat(targets(data)).containsExactly(1.5, -2);
  }

  @Test
  void measurementsStayClassesWithAWarningThatNamesTheFlag() {
    List<String> warnings = new ArrayList<>();

    Dataset data =
        Texts.read(
            "label,t1,t2\n" + Texts.lines(12, i -> i * 0.37 + ",1," + i),
            Texts.options().onWarning(warnings::add));

    assertThat(data.classes().size()).isEqualTo(12);
    assertThat(warnings).singleElement().asString().contains("--task regression");
  }

  @ParameterizedTest
  @CsvSource({
    "high, not a finite number",
    "inf, not a finite number",
    "1e999, not a finite number",
    "<0.5, is a bound"
  })
  void aBadTargetIsNamedWithItsLine(String cell, String why) {
    Texts.assertRefused(
        "target,t1,t2\n1,1,2\n" + cell + ",3,4\n2,5,6\n", numbers(), "line 3", cell, why);
  }

  @Test
  void samplesWithoutATargetDoNotCount() {
    Dataset data = Texts.read("target,t1,t2\n1,1,2\n,3,4\nn/a,3,5\n2,5,6\n", numbers());

    assertThat(data.size()).isEqualTo(4);
    assertThat(targets(data.counted())).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "TRUE, False", "yes, no", "Dead, Alive", "1:DECEASED, 0:LIVING", "1.0, 0.0"})
  void eventsHaveManySpellings(String event, String censored) {
    Dataset data =
        Texts.read("months,status,t1,t2\n3," + event + ",1,2\n0.5," + censored + ",3,4\n", times());

    assertThat(data.task()).isEqualTo(Task.SURVIVAL);
    assertThat(targets(data)).containsExactly(3, 0.5);
    assertThat(List.of(data.event(0), data.event(1))).containsExactly(true, false);
    assertThat(data.sample(0).size()).isEqualTo(2);
  }

  @Test
  void anUnknownEventIsAQuestionAndANegativeTimeAnError() {
    Texts.assertRefused(
        "months,status,t1,t2\n3,1,1,2\n4,2,3,4\n", times(), "line 3", "does '2'", "?");
    Texts.assertRefused("months,status,t1,t2\n3,1,1,2\n-4,0,3,4\n", times(), "line 3", "negative");
  }

  @Test
  void aFoldColumnIsNoValue() {
    Dataset data =
        Texts.read("label,split,t1,t2\na,0,1,2\nb,1,3,4\n", Texts.options().foldColumn("split"));

    assertThat(data.columns()).containsEntry(Dataset.FOLDS, List.of("0", "1"));
    assertThat(data.sample(0).size()).isEqualTo(2);
  }

  @Test
  void aWindowTakesTheTargetOfItsLastStepAndItsRecordingIsItsGroup() {
    List<String> warnings = new ArrayList<>();
    String text =
        "id,time,heat,target\n"
            + Texts.lines(
                60, i -> "u" + i / 10 + "," + i % 10 + "," + Math.sin(i) + "," + (9 - i % 10));

    Dataset data = Texts.read(text, numbers().window(5).onWarning(warnings::add));

    assertThat(targets(data)).hasSize(12).startsWith(5, 0, 5, 0);
    assertThat(Set.copyOf(data.groups())).hasSize(6);
    assertThat(warnings).isEmpty();
  }
}
