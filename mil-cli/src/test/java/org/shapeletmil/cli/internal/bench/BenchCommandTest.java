package org.shapeletmil.cli.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.timeseries.Synthetic;
import picocli.CommandLine;

class BenchCommandTest {
  private static final String QUICK = "shapelet-transform:candidates=16,trees=3";

  @TempDir Path data;
  @TempDir Path results;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeSeries() {
    Datasets.write(Synthetic.motif(12, 32, 1), data.resolve("Toy_TRAIN.tsv"));
    Datasets.write(Synthetic.motif(12, 32, 2), data.resolve("Toy_TEST.tsv"));
  }

  @Test
  void aNamedConfigurationOverridesTheSharedFlags() throws IOException {
    Path published = Files.writeString(results.resolve("more.csv"), "dataset,Theirs\ntoy,0.75\n");

    int status =
        series(
            "--trainer",
            QUICK,
            "--max-shapelets",
            "2",
            "--config",
            "two",
            "--config",
            "one --max-shapelets '1'",
            "--seeds",
            "2",
            "--published",
            published.toString(),
            "--json");

    JsonNode methods = new ObjectMapper().readTree(out.toString()).get("methods");
    assertThat(status).isZero();
    assertThat(methods.findValuesAsText("name")).containsExactly("two", "one", "Theirs");
    assertThat(methods.at("/0/mean/shapelets").asDouble()).isEqualTo(2);
    assertThat(methods.at("/1/mean/shapelets").asDouble()).isEqualTo(1);
    assertThat(err.toString()).contains("[4/4] Toy, one, seed 1");
  }

  @Test
  void aFailedColumnGivesStatusOneAndLeavesTheOthers() {
    int status = series("--trainers", "miles", "--config", "st --trainer " + QUICK);

    assertThat(status).isEqualTo(1);
    assertThat(out.toString())
        .containsPattern("\\| Toy +\\| failed \\| [01]\\.\\d{3} \\|")
        .contains("needs bags");
    assertThat(results.resolve("report.html")).exists();
  }

  @Test
  void numbersAreRankedByTheirErrorAgainstPublishedOnes(@TempDir Path sets) throws IOException {
    Dataset data = Synthetic.motif(40, 32, 1);
    Path file = sets.resolve("dose.ts");
    Files.write(
        file,
        Stream.concat(
                Stream.of("@problemName dose", "@targetLabel true", "@data"),
                IntStream.range(0, 40)
                    .mapToObj(
                        row ->
                            Doubles.join(",", ((Series) data.sample(row)).channel(0))
                                + ":"
                                + data.classOf(row)))
            .toList());
    Path published =
        Files.writeString(results.resolve("more.csv"), "dataset,method,rmse\ndose,Theirs,7\n");

    int status =
        run(
            "sets",
            sets.toString(),
            "-o",
            results.toString(),
            "--members",
            "4",
            "--published",
            published.toString(),
            "--json");

    JsonNode summary = new ObjectMapper().readTree(out.toString());
    assertThat(status).as(err.toString()).isZero();
    assertThat(summary.get("metric").asText()).isEqualTo("rmse");
    assertThat(summary.at("/methods/0/mean/rmse").asDouble()).isBetween(0.01, 0.5);
    assertThat(summary.at("/methods/0/meanRank").asDouble()).isEqualTo(1);
    assertThat(Files.readAllLines(results.resolve("summary.csv")).get(0))
        .endsWith(",rmse,mae,r2,coverage");
  }

  @Test
  void bagsAreCrossValidated(@TempDir Path bags) throws IOException {
    Datasets.write(Synthetic.bags(12, 3, 1), bags.resolve("fox.csv"));

    int status =
        run(
            "bags",
            bags.toString(),
            "-o",
            results.toString(),
            "--folds",
            "2",
            "--repeats",
            "3",
            "--trainer",
            "MI-SVM:c=1");

    assertThat(status).isZero();
    assertThat(out.toString()).contains("3 x 2-fold", "MI-SVM (paper)", "0.578");
    assertThat(Files.readAllLines(results.resolve("results.csv"))).hasSize(7);
  }

  @ParameterizedTest
  @CsvSource({
    "--config=--nu 0.2,must start with a name",
    "--config=x --mu 3,--config 'x --mu 3': Unknown option",
    "--seeds=0,seeds must be at least 1",
    "--executor=moon,unknown benchmark executor 'moon'; known: local",
    "--checkpoint=x,takes no checkpoint"
  })
  void badFlagsAreNamed(String flag, String message) {
    assertThat(series(flag)).isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "the peer is for a POSIX shell")
  void speedRunsThePeerEachRoundAndDividesItsMedianByOurs() throws IOException {
    Path calls = results.resolve("calls");
    String peer =
        "echo >> '%s'; printf '{\"accuracy\":1,\"fitSeconds\":%%s,\"predictSeconds\":%%s}' $(wc -l < '%<s') $MIL_THREADS"
            .formatted(calls);

    run(
        "speed",
        data.resolve("Toy_TRAIN.tsv").toString(),
        data.resolve("Toy_TEST.tsv").toString(),
        "--trainer",
        QUICK,
        "--threads",
        "5",
        "--warm-up",
        "0",
        "--peer",
        peer,
        "--json");

    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.at("/peer/fitSeconds").asDouble()).as("the median of 1, 2 and 3").isEqualTo(2);
    assertThat(json.get("fitSpeedup").asDouble()).isEqualTo(2 / json.get("fitSeconds").asDouble());
    assertThat(json.get("predictSpeedup").asDouble())
        .isEqualTo(5 / json.get("predictSeconds").asDouble());
    assertThat(json.get("warmUpRuns").asInt()).isEqualTo(1);
  }

  @CanIgnoreReturnValue
  private int series(String... flags) {
    return run(
        Stream.concat(
                Stream.of("series", data.toString(), "-o", results.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  /** Returns the exit status; an input error goes to the error stream with status 2. */
  @CanIgnoreReturnValue
  private int run(String... arguments) {
    return new CommandLine(new BenchCommand())
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof InputException)) {
                throw failure;
              }
              command.getErr().println(failure.getMessage());
              return 2;
            })
        .execute(arguments);
  }
}
