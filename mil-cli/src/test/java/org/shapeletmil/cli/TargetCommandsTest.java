package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on numbers and survival times. */
class TargetCommandsTest {
  private static final List<String> QUICK = List.of("--members", "8");
  @TempDir Path folder;

  /** Writes series with a bump, after the cells that its height and its row give. */
  private Path series(String name, String headings, BiFunction<Double, Integer, String> cells)
      throws IOException {
    Random random = new Random(name.hashCode());
    List<String> lines =
        new ArrayList<>(
            List.of(
                headings
                    + IntStream.range(0, 20)
                        .mapToObj(t -> "t" + t)
                        .collect(Collectors.joining(","))));
    for (int row = 0; row < 60; row++) {
      double height = 2 + 8 * random.nextDouble();
      int at = random.nextInt(16);
      lines.add(
          cells.apply(height, row)
              + IntStream.range(0, 20)
                  .mapToObj(t -> "" + (random.nextDouble() + (t >= at && t < at + 4 ? height : 0)))
                  .collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve(name), lines);
  }

  private Path trained(Path data, String... flags) {
    Path model = folder.resolve("m.mil");
    mil("train", data, "-o", model, QUICK, List.of(flags)).succeeded();
    return model;
  }

  @Test
  void aRegressionPredictsEvaluatesExplainsAndScans() throws IOException {
    Path model =
        trained(
            series("train.csv", "dose,", (h, row) -> 100 * h + ","),
            "--task",
            "regression",
            "--label-column",
            "dose");
    Path test = series("test.csv", "dose,", (h, row) -> 100 * h + ",");

    List<String> lines = mil("predict", model, test).succeeded().out().lines().toList();
    JsonNode figures = mil("evaluate", model, test, "--json").json();
    Path recording =
        Files.write(
            folder.resolve("long.csv"),
            Stream.concat(
                    Stream.of("value"),
                    Files.readAllLines(test).stream()
                        .skip(1)
                        .flatMap(line -> Stream.of(line.split(",")).skip(1)))
                .toList());

    assertThat(lines).hasSize(61).startsWith("id,prediction,lower,upper");
    assertThat(
            mil("predict", model, series("test.csv", "", (h, row) -> "")).succeeded().out().lines())
        .isEqualTo(lines);
    assertThat(figures.get("r2").asDouble()).isGreaterThan(0.9);
    assertThat(mil("inspect", model, "--json").json().get("task").asText()).isEqualTo("regression");
    assertThat(
            mil("scan", model, recording, "--step", 20)
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow())
        .endsWith(lines.get(1).substring(1));
    assertThat(mil("predict", model, test, "--times", 3).refusal())
        .contains("needs a model of survival");
  }

  @Test
  void survivalGivesRisksAndFallingProbabilities() throws IOException {
    Path data =
        series(
            "train.csv",
            "months,status,",
            (h, row) -> Math.rint(100 / h) + (row % 3 == 0 ? ",alive," : ",dead,"));
    Path model = trained(data, "--label-column", "months", "--event-column", "status");

    List<String> lines =
        mil("predict", model, data, "--times", "0,15,30").succeeded().out().lines().toList();

    assertThat(lines.get(0)).isEqualTo("id,risk,survival_0,survival_15,survival_30");
    for (String line : lines.subList(1, 61)) {
      assertThat(Stream.of(line.split(",")).skip(2).map(Double::valueOf).toList())
          .startsWith(1.0)
          .isSortedAccordingTo(Comparator.reverseOrder());
    }
    JsonNode figures = mil("evaluate", model, data, "--json").json();
    assertThat(figures.get("events").asInt()).isEqualTo(40);
    assertThat(figures.get("concordance").asDouble()).isGreaterThan(0.85);
  }

  @Test
  void crossValidationFollowsNamedFoldsForNumbersAndClasses() throws IOException {
    Path numbers = series("n.csv", "target,part,", (h, row) -> h + "," + row % 3 + ",");
    Path classes = series("c.csv", "label,part,", (h, row) -> (h > 6) + "," + row % 3 + ",");

    JsonNode result =
        mil("cv", numbers, "--task", "regression", "--fold-column", "part", QUICK, "--json").json();

    assertThat(result.get("folds").asInt()).isEqualTo(3);
    assertThat(result.get("rmse").asDouble())
        .isBetween(result.at("/rmseInterval/0").asDouble(), result.at("/rmseInterval/1").asDouble())
        .isLessThan(result.get("rmseBaseline").asDouble() / 3);
    assertThat(
            mil("cv", classes, "--fold-column", "part", QUICK, "--json")
                .json()
                .get("folds")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void missingTargetsAreLeftOutWithACount() throws IOException {
    Path data = series("gaps.csv", "target,", (h, row) -> (row < 3 ? "" : h) + ",");

    assertThat(
            mil("train", data, "--task", "regression", "-o", folder.resolve("m.mil"), QUICK)
                .succeeded()
                .err())
        .contains("left out 3 samples whose target is missing");
  }
}
