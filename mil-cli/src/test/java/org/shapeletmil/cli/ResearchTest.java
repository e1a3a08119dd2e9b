package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;
import org.shapeletmil.timeseries.Synthetic;

/** The commands that take a researcher from an idea to a table. */
class ResearchTest {
  private static final List<String> QUICK = List.of("--members", "2", "--max-rounds", "3");

  @TempDir private Path folder;

  /** Returns DNA, with a motif in the strings of odd number. */
  private static String dna(int number) {
    String letters =
        new Random(number * 7919L)
            .ints(30, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());
    return letters + (number % 2 == 1 ? "GATTACAGATTACA" : letters.substring(0, 14));
  }

  private Path write(String name, int from, int to, IntFunction<String> line) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(
        file, IntStream.range(from, to).mapToObj(line).collect(Collectors.joining()));
  }

  private Path series() {
    Path file = folder.resolve("series.tsv");
    Datasets.write(Synthetic.motif(20, 32, 1), file);
    return file;
  }

  private JsonNode bench(Object... args) throws IOException {
    return mil("bench", List.of(args), QUICK, "-o", folder.resolve("out"), "--json").json();
  }

  @Test
  void benchTakesStringsInEveryLayoutThatTrainDoes() throws IOException {
    IntFunction<String> fasta = i -> ">s%s label=c%s\n%s\n".formatted(i, i % 2, dna(i));
    write("sets/pair_TRAIN.fasta", 0, 20, fasta);
    write("sets/pair_TEST.fasta", 20, 26, fasta);
    write("sets/table.tsv", 0, 20, i -> "c" + i % 2 + "\t" + dna(i) + "\n");
    for (int i = 0; i < 12; i++) {
      write(
          "sets/classes/c" + i % 2 + "/" + i + ".fa",
          i,
          i + 1,
          n -> ">s" + n + "\n" + dna(n) + "\n");
    }
    Path bound = write("bound.fa", 0, 8, i -> ">b" + i + "\n" + dna(2 * i + 1) + "\n");
    Path free = write("free.fa", 0, 8, i -> ">f" + i + "\n" + dna(2 * i) + "\n");
    Path two =
        write(
            "two.csv",
            -1,
            16,
            i -> i < 0 ? "a,b,text\n" : "x%s,y%s,%s\n".formatted(i / 8, i % 2, dna(i)));

    JsonNode json =
        bench(
            "sets",
            folder.resolve("sets"),
            "--folds",
            2,
            "--set",
            "files '" + bound + "' '" + free + "'",
            "--set",
            "flags '" + two + "' --test '" + two + "' --label-column b --ignore-columns a");

    assertThat(json.at("/methods/0/sets").fieldNames())
        .toIterable()
        .containsExactly("classes", "files", "flags", "pair", "table");
    assertThat(json.get("protocol").asText()).contains("for classes, files, table: 1 x 2-fold");
    assertThat(folder.resolve("out/predictions/flags/auto/seed0.csv"))
        .content()
        .contains("score_y1");
    assertThat(Files.readAllLines(folder.resolve("out/predictions/pair/auto/seed0.csv")))
        .hasSize(7);
    assertThat(bench("series", folder.resolve("sets")).at("/methods/0/sets").fieldNames())
        .toIterable()
        .containsExactly("pair");
  }

  @Test
  void eachFolderHasItsOwnLabelsAndAChangedTableIsRunAgain() throws IOException {
    for (String set : List.of("one", "two")) {
      for (int i = 0; i < 8; i++) {
        write("sets/" + set + "/s" + i + ".fa", i, i + 1, n -> ">s" + n + "\n" + dna(n) + "\n");
      }
      write(
          "sets/" + set + "/labels.csv",
          -1,
          8,
          i -> i < 0 ? "id,state\n" : "s" + i + "," + set + i % 2 + "\n");
    }
    List<Object> command =
        List.of("sets", folder.resolve("sets"), "--folds", 2, "--labels", "labels.csv");
    bench(command);
    Path predictions = folder.resolve("out/predictions/two/auto/seed0-fold1.csv");
    assertThat(predictions).content().contains("score_two1");

    write(
        "sets/two/labels.csv", -1, 8, i -> i < 0 ? "id,state\n" : "s" + i + ",new" + i % 2 + "\n");
    bench(command);
    assertThat(predictions).content().contains("score_new1");
  }

  @Test
  void trainAndCvSayWhatTuningChose() throws IOException {
    Path model = folder.resolve("m.mil");
    List<Object> tune = List.of(series(), QUICK, "--tune", "lengths=2+10");
    assertThat(mil("train", tune, "-o", model, "--json").json().at("/tuned/lengths").asText())
        .isEqualTo("10");
    assertThat(mil("cv", tune, "--folds", 2).succeeded().out())
        .containsPattern("tuned lengths +\\d+ \\(");
    assertThat(
            mil("cv", series(), "--folds", 2, "--time-limit", "1e-9", "--json")
                .json()
                .get("timeLimited")
                .asInt())
        .isEqualTo(2);
    assertThat(mil("train", series(), "-o", model, "--tune", "kernel.gamma=1+2").refusal())
        .contains("name it with --kernel");
  }

  @Test
  void aColumnKeepsTheSharedTuningOfWhatItDoesNotSet() throws IOException {
    bench(
        "sets",
        "--set",
        "s '" + series() + "' --test '" + series() + "'",
        "--tune",
        "nu=0.2+0.5",
        "--config",
        "set --nu 0.9",
        "--config",
        "more --tune lengths=2+10");
    assertThat(Files.readAllLines(folder.resolve("out/results.csv")).subList(1, 3))
        .satisfiesExactly(
            row -> assertThat(row).doesNotContain("nu="),
            row -> assertThat(row).containsPattern(",lengths=\\d+ nu=0"));
    assertThat(
            mil(
                    "train",
                    series(),
                    "--trainer",
                    "shapelet-transform:trees=3",
                    "--tune",
                    "trainer.candidates=4+8",
                    "-o",
                    folder.resolve("m.mil"))
                .succeeded()
                .err())
        .doesNotContain("ignores");
  }

  @Test
  void inspectGivesTheCurve() throws IOException {
    Path model = folder.resolve("m.mil");
    mil("train", series(), QUICK, "-o", model).succeeded();
    JsonNode json = mil("inspect", model, "--json").json();
    assertThat(json.get("curve").findValues("margin"))
        .map(JsonNode::asDouble)
        .containsExactlyElementsOf(
            Lists.transform(Models.read(model).provenance().curve(), Provenance.Round::margin))
        .hasSize(3);
    assertThat(mil("inspect", model).out()).containsPattern("round +edge +margin\\R +1 ");
  }

  @Test
  void solversGetTheSameProgramsOfEachKind() throws IOException {
    List<Object> command =
        List.of(
            "bench",
            "solvers",
            series(),
            QUICK,
            "--weak-learner",
            "dense",
            "--solvers",
            "builtin,commons-math");
    JsonNode replays =
        mil(command, "--dump", folder.resolve("mps"), "--json").json().get("replays");

    assertThat(replays)
        .map(one -> one.get("kind").asText() + " " + one.get("solver").asText())
        .containsExactly("master builtin", "master commons-math", "dc-socp builtin");
    assertThat(replays.at("/1/programs")).isEqualTo(replays.at("/0/programs"));
    assertThat(replays.at("/0/failed").asInt()).isZero();
    assertThat(replays.findValues("iterations")).hasSize(3).allMatch(count -> count.asInt() > 0);
    assertThat(folder.resolve("mps/master-0001-001.mps")).exists();
    assertThat(mil("bench", "solvers", series(), "--solvers", "builtin:a=1,b=2,glop").refusal())
        .contains("unknown option 'a' of builtin");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "runs the bash launcher")
  void aMissingClassPathEntryIsNamedEvenBesideAnError() throws Exception {
    ProcessBuilder command =
        new Launcher(folder.resolve("home")).command("cv", series(), "--kernel", "rq");
    command.environment().merge("MIL_CLASSPATH", ":rq.jar:" + folder + "/*", String::concat);
    assertThat(Run.of(command, folder).err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("MIL_CLASSPATH names rq.jar"),
            line -> assertThat(line).contains("unknown kernel 'rq'"));
  }
}
