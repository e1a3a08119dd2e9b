package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.GridSearch;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.timeseries.Synthetic;

/** In these files the labels are unrelated to the values, so only a leak can beat chance. */
class HonestEvaluationTest {
  @TempDir private Path folder;

  private Path leaky(String name) throws IOException {
    return Files.write(
        folder.resolve(name),
        Resources.toByteArray(Resources.getResource(getClass(), "leaks/" + name)));
  }

  private static void assertNoBetterThanChance(JsonNode json) {
    assertThat(json.get("accuracy").asDouble()).isLessThan(0.75);
    assertThat(json.get("accuracyInterval").get(0).asDouble())
        .isLessThan(json.get("majorityShare").asDouble());
  }

  @Test
  void aPatientsSlidesStayInOneFold() throws IOException {
    List<Object> cv = List.of("cv", leaky("patients.csv"), "--id-column", "slide_id", "--json");
    Run grouped = mil(cv, "--group-column", "case_id");

    assertThat(mil(cv).json().get("accuracy").asDouble()).isGreaterThan(0.85);
    assertNoBetterThanChance(grouped.json());
    assertThat(grouped.err()).contains("groups stays in one fold");
    assertThat(mil(cv, "--group-column", "case_id", "--folds", 20).refusal())
        .contains("20 folds need 20 groups");
  }

  @Test
  void aSubjectsSeriesStayInOneFold() throws IOException {
    assertNoBetterThanChance(
        mil("cv", leaky("subjects.csv"), "--kind", "series", "--group-column", "subject", "--json")
            .json());
  }

  @Test
  void aBenchmarkKeepsGroupsTogetherToo() throws IOException {
    Path sets = Files.createDirectory(folder.resolve("sets"));
    Files.writeString(
        sets.resolve("patients.csv"),
        Files.readString(leaky("patients.csv")).replace("case_id,slide_id", "patient,bag"));
    Run run =
        mil(
            "bench",
            "bags",
            sets,
            "--group-column",
            "patient",
            "--folds",
            20,
            "--repeats",
            1,
            "-o",
            folder.resolve("out"));

    assertThat(run.err()).contains("20 folds need 20 groups");
    assertThat(run.out()).contains("groups in column 'patient' together");
  }

  @Test
  void copiesOfASampleStayInOneFold() throws IOException {
    Run run = mil("cv", leaky("duplicates.tsv"), "--repeats", 3, "--json");

    assertNoBetterThanChance(run.json());
    assertThat(run.err()).contains("only 20 of the 80 samples are distinct");
    // Twenty observations, not 240.
    JsonNode interval = run.json().get("accuracyInterval");
    assertThat(interval.get(1).asDouble() - interval.get(0).asDouble()).isGreaterThan(0.3);
  }

  @Test
  void outOfFoldPredictionsGiveTheReportedAccuracy() throws IOException {
    Path csv = folder.resolve("folds.csv");
    JsonNode json = mil("cv", leaky("duplicates.tsv"), "--repeats", 2, "-o", csv, "--json").json();

    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0))
        .matches("id,label,(score_\\w+,){2}(probability_\\w+,){2}actual,fold,repeat");
    List<String[]> rows = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    assertThat(rows.stream().map(row -> row[0] + "/" + row[8]))
        .hasSize(160)
        .doesNotHaveDuplicates();
    assertThat(rows.stream().filter(row -> row[1].equals(row[6])).count() / 160.0)
        .isCloseTo(json.get("accuracy").asDouble(), within(1e-12));
  }

  @Test
  void thePredictionsMayNotReplaceTheDataOrMixWithJson() throws IOException {
    Path data = leaky("duplicates.tsv");

    assertThat(mil("cv", data, "-o", data).refusal()).contains("needs that file");
    assertThat(mil("cv", folder, "-o", data).refusal())
        .contains("a folder that this command reads");
    assertThat(mil("cv", data, "-o", "-", "--json").refusal()).contains("standard output");
  }

  @Test
  void aBaselineTunesOnAsManyFoldsAsTheDistinctSamplesAllow() throws IOException {
    for (int distinct : new int[] {1, 2}) {
      StringBuilder rows = new StringBuilder();
      for (int row = 0; row < 12; row++) {
        rows.append(
            "up,0,1,2,3,4,5,6,%s%ndown,7,6,5,4,3,2,1,%s%n"
                .formatted(7 + row % distinct, -row % distinct));
      }
      Run run =
          Run.piping(
              rows.toString(),
              "train",
              "-",
              "--kind",
              "series",
              "--trainer",
              "learning-shapelets",
              "-o",
              folder.resolve("m.mil"));

      assertThat(run.succeeded().err().contains("nothing is tuned")).isEqualTo(distinct == 1);
    }
  }

  @Test
  void theWindowsOfARunStayInOneFoldAndAModelCutsAlike() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("time,x,activity\n");
    int run = 40;
    for (int t = 0; t < 6 * run; t++) {
      rows.append(
          "%s,%s,%s\n".formatted(t, random.nextDouble(), t / run % 2 == 0 ? "walk" : "sit"));
    }
    Path recording = Files.writeString(folder.resolve("recording.csv"), rows);
    List<Object> cut = List.of(recording, "--window", 20, "--step", 5, "--members", 1);

    List<String> foldsOfRuns =
        mil("cv", cut, "--folds", 3, "-o", "-")
            .succeeded()
            .out()
            .lines()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(row -> Integer.parseInt(row[0]) / run + " in " + row[7])
            .toList();
    assertThat(foldsOfRuns).hasSize(30);
    assertThat(Set.copyOf(foldsOfRuns)).hasSize(6);

    Path model = folder.resolve("model.mil");
    mil("train", cut, "-o", model).succeeded();
    assertThat(mil("evaluate", model, recording, "--json").json().get("count").asInt())
        .isEqualTo(30);
    assertThat(
            mil("evaluate", model, recording, "--window", 20, "--json").json().get("count").asInt())
        .isEqualTo(12);
  }

  @Test
  void aGridSearchKeepsGroupsTogetherToo() {
    Dataset data = Synthetic.motif(12, 24, 1);
    Dataset grouped =
        data.withGroups(IntStream.range(0, 12).mapToObj(row -> "p" + row / 4).toList());
    GridSearch search = new GridSearch(new CrossValidation(5, 1, 0)).over("nu", List.of(0.1, 0.3));

    assertThatThrownBy(() -> search.run(options -> Mil.trainer().options(options).build(), grouped))
        .hasMessageContaining("5 folds need 5 groups");
  }
}
