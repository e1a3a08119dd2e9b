package org.shapeletmil.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.timeseries.Synthetic;

class BenchmarkTest {
  private static final TrainingOptions QUICK =
      TrainingOptions.defaults().with("trainer", "shapelet-transform:candidates=8,trees=3");

  @TempDir Path archive;
  @TempDir Path out;
  private final List<String> executed = new ArrayList<>();

  @BeforeEach
  void writeArchive() throws IOException {
    writeSet("GunPoint", 1);
    writeSet("Other", 3);
  }

  @Test
  void reportsWhatDirectTrainingGivesBesidePublishedFigures() throws IOException {
    Benchmark.Summary summary = benchmark().run(out, recording());

    Dataset train = Datasets.read(archive.resolve("GunPoint/GunPoint_TRAIN.tsv"));
    Dataset test = Datasets.read(archive.resolve("GunPoint/GunPoint_TEST.tsv"));
    Model model = Mil.trainer().options(QUICK).build().train(train);
    assertThat(figure(summary, "st", "/sets/GunPoint/accuracy"))
        .isEqualTo(Evaluation.of(model, test).accuracy());
    assertThat(figure(summary, "st", "/sets/GunPoint/trainAccuracy"))
        .isEqualTo(Evaluation.of(model, train).accuracy());
    assertThat(figure(summary, "LTS (paper)", "/sets/GunPoint/accuracy")).isEqualTo(0.971);
    assertThat(summary.markdown())
        .contains("RDST", "Bake off redux", "Wilcoxon")
        .doesNotContain("MILES");
    assertThat(out.resolve("summary.md"))
        .content(StandardCharsets.UTF_8)
        .isEqualTo(summary.markdown());
    assertThat(Files.readAllLines(out.resolve("results.csv"))).hasSize(3);
  }

  @Test
  void crossValidatesBagsOnTheLibrarysOwnSplits(@TempDir Path folder) throws IOException {
    Datasets.write(Synthetic.bags(18, 3, 1), folder.resolve("toy.csv"));
    Files.writeString(folder.resolve("README.md"), "not data");
    TrainingOptions options =
        TrainingOptions.of(
            Map.of("trainer", "miles", "kernel", "gaussian:gamma=0.1", "nu", "0.3", "seed", "4"));

    Benchmark.Summary summary =
        Benchmark.bags(folder, 3, 2).configuration("miles", options).run(out, recording());

    double expected =
        new CrossValidation(3, 2, 4)
            .run(Mil.trainer().options(options).build(), Datasets.read(folder.resolve("toy.csv")))
            .accuracy();
    assertThat(executed).hasSize(6);
    assertThat(figure(summary, "miles", "/mean/accuracy")).isCloseTo(expected, within(1e-12));
  }

  @Test
  void aStoppedRunResumesPastATornLine() throws IOException {
    TaskExecutor killedAfterOne =
        (tasks, results) -> {
          TaskExecutor.local().execute(tasks.subList(0, 1), results);
          throw new IllegalStateException("killed");
        };
    assertThatThrownBy(() -> benchmark().seeds(2).run(out, killedAfterOne)).hasMessage("killed");
    Files.writeString(out.resolve("journal.jsonl"), "{\"key\":\"ab", StandardOpenOption.APPEND);

    String resumed = benchmark().seeds(2).run(out, recording()).json();
    assertThat(executed).hasSize(3);

    assertThat(benchmark().seeds(2).run(out, recording()).json()).isEqualTo(resumed);
    assertThat(executed).hasSize(3);
  }

  @Test
  void changedDataOrOptionsOrAFreshStartAreRunAgain() throws IOException {
    benchmark().run(out, TaskExecutor.local());
    writeSet("Other", 9);
    benchmark().run(out, recording());
    assertThat(executed).singleElement().asString().contains("Other");

    Benchmark.series(archive)
        .configuration("st", QUICK.with("max-shapelets", 2))
        .run(out, recording());
    assertThat(executed).hasSize(3);

    assertThat(benchmark().fresh(true).run(out, (tasks, results) -> {}).failures()).isEqualTo(2);
    benchmark().run(out, recording());
    assertThat(executed).hasSize(5);
  }

  @Test
  void aFailingSetIsReportedAndRetriedWhileTheOthersFinish() throws IOException {
    Files.delete(archive.resolve("GunPoint/GunPoint_TEST.tsv"));

    Benchmark.Summary summary = benchmark().run(out, TaskExecutor.local());

    assertThat(summary.failures()).isEqualTo(1);
    assertThat(summary.markdown()).contains("failed", "GunPoint_TEST.tsv");
    assertThat(figure(summary, "st", "/sets/Other/accuracy")).isBetween(0.0, 1.0);
    assertThat(figure(summary, "st", "/mean/accuracy")).isNaN();
    benchmark().run(out, recording());
    assertThat(executed).singleElement().asString().contains("GunPoint");
  }

  @Test
  void resultsMayArriveInAnyOrderAndTwice(@TempDir Path otherOut) throws IOException {
    TaskExecutor scattered =
        (tasks, results) ->
            Lists.reverse(tasks).parallelStream()
                .map(task -> new TaskRunner().run(task))
                .forEach(results.andThen(results));

    Benchmark.Summary spread = benchmark().seeds(2).run(out, scattered);

    Benchmark.Summary local = benchmark().seeds(2).run(otherOut, TaskExecutor.local());
    assertThat(figure(spread, "st", "/mean/auc")).isEqualTo(figure(local, "st", "/mean/auc"));
    assertThat(Files.readAllLines(out.resolve("journal.jsonl"))).hasSize(4);
  }

  @Test
  void namesStayTextInEveryReport() throws IOException {
    Benchmark.series(archive).configuration("=1+1|<b>x</b>", QUICK).run(out, TaskExecutor.local());

    assertThat(Files.readString(out.resolve("report.html")))
        .contains("=1+1|&lt;b&gt;x")
        .doesNotContain("<b>x");
    assertThat(Files.readString(out.resolve("summary.md")))
        .contains("=1+1\\|\\<b\\>x")
        .doesNotContain("|<b>");
    assertThat(Files.readString(out.resolve("results.csv")))
        .contains(",'=1+1")
        .doesNotContain(",=1+1");
    assertThat(Files.readString(out.resolve("summary.csv")))
        .contains(",'=1+1")
        .doesNotContain(",=1+1");
  }

  @Test
  void setsAreChosenByNameInAnyCaseOrAsThoseOfThePaper() {
    benchmark().sets(List.of("paper", "gunpoint")).run(out, recording());

    assertThat(executed).singleElement().asString().contains("GunPoint");
  }

  @Test
  void mistakesAreRefusedBeforeAnythingRuns() {
    assertThatThrownBy(() -> benchmark().sets(List.of("Gun")).run(out, recording()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no data set 'Gun'; found: GunPoint, Other");
    assertThatThrownBy(() -> benchmark().configuration("x", QUICK.with("trainer", "milez")))
        .hasMessageContaining("unknown trainer 'milez'");
    assertThatThrownBy(() -> benchmark().configuration("st", QUICK))
        .hasMessageContaining("name of its own");
    assertThatThrownBy(() -> Benchmark.series(out)).hasMessageContaining("no data sets");
    assertThat(executed).isEmpty();
  }

  @Test
  void twoRunsCannotShareAFolder() {
    assertThatThrownBy(
            () -> benchmark().run(out, (tasks, results) -> benchmark().run(out, recording())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another run");
  }

  private Benchmark benchmark() {
    return Benchmark.series(archive).configuration("st", QUICK);
  }

  private TaskExecutor recording() {
    return (tasks, results) -> {
      executed.addAll(tasks);
      TaskExecutor.local().execute(tasks, results);
    };
  }

  private void writeSet(String name, long seed) throws IOException {
    Path folder = Files.createDirectories(archive.resolve(name));
    Datasets.write(Synthetic.motif(12, 32, seed), folder.resolve(name + "_TRAIN.tsv"));
    Datasets.write(Synthetic.motif(30, 32, seed + 1), folder.resolve(name + "_TEST.tsv"));
  }

  private static double figure(Benchmark.Summary summary, String method, String pointer)
      throws IOException {
    for (JsonNode node : new ObjectMapper().readTree(summary.json()).get("methods")) {
      if (node.get("name").asText().equals(method)) {
        return node.at(pointer).asDouble(Double.NaN);
      }
    }
    throw new AssertionError("no method " + method);
  }
}
