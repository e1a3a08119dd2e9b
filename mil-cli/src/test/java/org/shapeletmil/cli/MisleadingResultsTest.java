package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results that would mislead, and what the commands say of them. */
class MisleadingResultsTest {
  private static final List<String> QUICK = List.of("--members", "8");
  private final Random random = new Random(1);
  @TempDir Path folder;

  private Path file(String name, String header, int rows, IntFunction<String> line)
      throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(
        file, Stream.concat(header.lines(), IntStream.range(0, rows).mapToObj(line)).toList());
  }

  private String numbers(int count, double mean) {
    return DoubleStream.generate(() -> mean + random.nextGaussian())
        .limit(count)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(","));
  }

  private String letters(int count, String from) {
    return random
        .ints(count, 0, from.length())
        .mapToObj(at -> from.substring(at, at + 1))
        .collect(Collectors.joining());
  }

  /** Writes 40 slides, S0 to S39, whose features have these means. */
  private Path slides(String name, IntToDoubleFunction mean) throws IOException {
    return file(
        name,
        "bag,f1,f2,f3,f4",
        400,
        row -> "S" + row / 10 + "," + numbers(4, mean.applyAsDouble(row / 10)));
  }

  private Path labels(String header, IntFunction<String> cells) throws IOException {
    return file(
        "labels.csv", "slide_id," + header, 40, slide -> "S" + slide + "," + cells.apply(slide));
  }

  private static List<String> warnings(Run run) {
    return run.succeeded().err().lines().filter(line -> line.contains("warning")).toList();
  }

  @Test
  void theCoarsestOfNestedIdsIsAdvisedAlsoAfterAFinerOneWasTaken() throws IOException {
    List<Object> data =
        List.of(
            slides("slides.csv", slide -> 0),
            "--labels",
            labels(
                "specimen_id,patient_id,label",
                slide -> "X" + slide / 2 + ",P" + slide / 4 + "," + slide / 4 % 2));

    assertThat(warnings(mil("inspect", data)))
        .singleElement()
        .asString()
        .contains("--group-column patient_id");
    assertThat(warnings(mil("inspect", data, "--group-column", "specimen_id")))
        .singleElement()
        .asString()
        .contains("--group-column patient_id");
    assertThat(warnings(mil("inspect", data, "--group-column", "patient_id"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSequencesOfOneLabelledFileShareAFold(boolean byTable) throws IOException {
    for (int person = 0; person < 16; person++) {
      String own = letters(40, "ACGT");
      file(
          "people/" + (byTable ? "" : person % 2 + "/") + "P" + person + ".fa",
          "",
          5,
          copy -> ">c" + copy + "\n" + own + letters(6, "ACGT"));
    }
    List<Object> table =
        byTable
            ? List.of(
                "--labels",
                file("people.csv", "id,label", 16, person -> "P" + person + "," + person % 2))
            : List.of();

    Run run = mil("cv", folder.resolve("people"), table, QUICK, "--json");

    assertThat(run.err()).contains("each of the 16 groups stays in one fold");
    assertThat(run.json().get("accuracy").asDouble()).isLessThan(0.75);
  }

  @Test
  void windowsThatOverlapGetAWarningUntilTheyHaveGroups() throws IOException {
    List<List<String>> recordings =
        Stream.generate(() -> List.of(numbers(60, 0).split(","))).limit(10).toList();
    Path windows =
        file(
            "windows.csv",
            "label,source,"
                + IntStream.range(0, 20).mapToObj(t -> "t" + t).collect(Collectors.joining(",")),
            50,
            row ->
                row / 5 % 2
                    + ",r"
                    + row / 5
                    + ","
                    + String.join(
                        ",", recordings.get(row / 5).subList(row % 5 * 10, row % 5 * 10 + 20)));

    assertThat(mil("cv", windows, "--ignore-columns", "source", QUICK).err())
        .contains("40 of the 50 samples overlap", "--group-column");
    assertThat(mil("cv", windows, "--group-column", "source", QUICK).err())
        .doesNotContain("overlap");
  }

  @Test
  void aSiteThatExplainsTheLabelsIsNamedAndCanBeLeftOut() throws IOException {
    IntFunction<String> cells =
        slide ->
            (slide % 2 == 0 ? "A," : "B,")
                + (30 + random.nextInt(50))
                + ","
                + ((slide % 2 == 0) != (slide < 4) ? "tumor" : "normal");
    List<Object> data =
        List.of(
            slides("slides.csv", slide -> 2 * (slide % 2)),
            "--labels",
            labels("data_provider,age,label", cells),
            QUICK,
            "--json");

    Run mixed = mil("cv", data);
    JsonNode apart = mil("cv", data, "--fold-column", "data_provider").json();

    assertThat(warnings(mixed))
        .singleElement()
        .asString()
        .contains("'data_provider' alone", "--fold-column data_provider")
        .doesNotContain("'age'");
    assertThat(mixed.json().get("baselines").findValuesAsText("name"))
        .containsExactly("largest class", "mean vector", "data_provider", "age");
    assertThat(mixed.json().at("/baselines/2/accuracy").asDouble()).isCloseTo(0.9, within(1e-9));
    assertThat(apart.get("byFold").findValuesAsText("name")).containsExactly("A", "B");
    assertThat(apart.at("/byFold/0/accuracy").asDouble()).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"40, GCGCGCAT, '', composition", "70, ACGT, '', length", "40, ACGT, GATTACAGT, ''"})
  void compositionOrLengthIsNamedOnlyWhereItExplainsTheResult(
      int length, String alphabet, String motif, String named) throws IOException {
    Path strings =
        file(
            "dna.csv",
            "label,sequence",
            80,
            row ->
                row % 2 == 0
                    ? "no," + letters(40, "ACGT")
                    : "yes,"
                        + letters(length - motif.length() - 9, alphabet)
                        + motif
                        + letters(9, alphabet));

    List<String> warnings = warnings(mil("cv", strings, QUICK));

    assertThat(warnings)
        .hasSize(named.isEmpty() ? 0 : 1)
        .allMatch(line -> line.contains(named + " alone does"));
  }

  @Test
  void aColumnThatExplainsNumbersOrSurvivalIsNamed() throws IOException {
    List<Object> data =
        List.of(
            slides("slides.csv", slide -> slide / 10.0),
            "--labels",
            labels(
                "age,months,status",
                slide -> (40 + slide) + "," + (90 - 2 * slide + random.nextInt(9)) + ",1"),
            "--label-column",
            "months",
            QUICK);

    assertThat(warnings(mil("cv", data, "--task", "regression")))
        .singleElement()
        .asString()
        .contains("'age' alone", "r2");
    assertThat(warnings(mil("cv", data, "--event-column", "status")))
        .singleElement()
        .asString()
        .contains("'age' alone", "concordance");
    assertThat(mil("cv", data).refusal()).contains("--task regression");
  }

  @Test
  void emptyAndShiftedSlidesAreNamedAndTheDecisionCanBeMoved() throws IOException {
    Path labels = labels("label", slide -> slide % 4 == 0 ? "MUT" : "WT");
    Path model = folder.resolve("m.mil");
    mil(
            "train",
            slides("slides.csv", slide -> slide % 4 == 0 ? 1.5 : 0),
            "--labels",
            labels,
            "-o",
            model,
            QUICK)
        .succeeded();
    Path broken =
        file(
            "broken.csv",
            "bag,f1,f2,f3,f4",
            60,
            row ->
                "S"
                    + row / 10
                    + ","
                    + (row < 10 ? "nan,nan,nan,nan" : row < 20 ? "0,0,0,0" : numbers(4, 0)));
    List<Object> shifted =
        List.of(
            model,
            slides("shifted.csv", slide -> slide % 4 == 0 ? -1.5 : -3),
            "--labels",
            labels,
            "--json");

    Run predicted = mil("predict", model, broken, "--unfamiliar");
    JsonNode moved = mil("evaluate", shifted, "--positive-class", "MUT", "--threshold", 1).json();

    assertThat(warnings(predicted))
        .singleElement()
        .asString()
        .contains("S0 (it has no values)", "S1 (it is constant)")
        .doesNotContain("S2");
    assertThat(predicted.out().lines().map(line -> line.substring(0, line.lastIndexOf(','))))
        .isEqualTo(mil("predict", model, broken).out().lines().toList());
    assertThat(
            predicted
                .out()
                .lines()
                .skip(1)
                .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)) > 1))
        .containsExactly(true, true, false, false, false, false);
    assertThat(mil("explain", model, broken, "--json").err()).contains("S0 (it has no values)");
    assertThat(warnings(mil("evaluate", shifted)))
        .singleElement()
        .asString()
        .contains("as a whole is unlike the training data");
    assertThat(moved.get("positiveClass").asText()).isEqualTo("MUT");
    assertThat(List.of(moved.get("sensitivity").asDouble(), moved.get("specificity").asDouble()))
        .containsExactly(0.0, 1.0);
  }

  @Test
  void averagePrecisionIsThatOfTheChosenClass() throws IOException {
    List<Object> data =
        List.of(
            slides("slides.csv", slide -> 0),
            "--labels",
            labels("label", slide -> slide % 8 == 0 ? "MUT" : "WT"),
            QUICK,
            "--json");

    assertThat(mil("cv", data).json().get("averagePrecision").asDouble()).isGreaterThan(0.7);
    assertThat(mil("cv", data, "--positive-class", "MUT").json().get("averagePrecision").asDouble())
        .isLessThan(0.5);
  }

  @Test
  void aChannelThatDiesIsNamedByEvaluateAndWhereItDoesInAScan() throws IOException {
    Function<Integer, IntFunction<String>> steps =
        dies ->
            row ->
                row / 20
                    + ","
                    + row % 20
                    + ","
                    + (row >= dies ? "nan" : numbers(1, 0))
                    + ","
                    + numbers(1, 3 * (row / 20 % 2))
                    + ","
                    + row / 20 % 2;
    Path model = folder.resolve("m.mil");
    mil(
            "train",
            file("train.csv", "id,time,ax,az,label", 800, steps.apply(800)),
            "-o",
            model,
            QUICK)
        .succeeded();
    Path dying = file("dying.csv", "id,time,ax,az,label", 400, steps.apply(340));

    assertThat(warnings(mil("evaluate", model, dying)))
        .singleElement()
        .asString()
        .contains("17, 18, 19 (channel 'ax' has no values)");
    assertThat(warnings(mil("scan", model, dying)))
        .hasSize(2)
        .first()
        .asString()
        .contains("of recording 17", "channel 'ax' has no values");
  }

  @Test
  void theReportSaysHowToGetItAgainAndNeverReplacesTheData() throws IOException {
    Path data = file("my data.csv", "", 20, row -> row % 2 + "," + numbers(12, row % 2));
    Path page = folder.resolve("cv.html");

    mil("cv", data, QUICK, "--report", page).succeeded();

    assertThat(Files.readString(page))
        .contains(
            "my data.csv' --members 8",
            Hashing.sha256().hashBytes(Files.readAllBytes(data)).toString(),
            "largest class");
    assertThat(mil("cv", data, "--report", data).refusal()).contains("needs that file");
  }

  @Test
  void aDecisionInTheWrongPlaceGetsAThresholdHoweverTheLabelsAreSpelled() throws IOException {
    Path model = folder.resolve("m.mil");
    mil(
            "train",
            slides("slides.csv", slide -> 2 * (slide % 2)),
            "--labels",
            labels("label", slide -> "" + slide % 2),
            "-o",
            model,
            QUICK)
        .succeeded();
    List<Object> shifted =
        List.of(
            model,
            slides("shifted.csv", slide -> 1.5 * (slide % 2) - 1),
            "--labels",
            labels("label", slide -> slide % 2 + ".0"),
            "--json");

    Run plain = mil("evaluate", shifted);
    String threshold = plain.err().replaceFirst("(?s).*--threshold (\\S+) .*", "$1");

    assertThat(plain.json().get("accuracy").asDouble()).isLessThan(0.7);
    assertThat(mil("evaluate", shifted, "--threshold", threshold).json().get("accuracy").asDouble())
        .isGreaterThan(0.85);
  }
}
