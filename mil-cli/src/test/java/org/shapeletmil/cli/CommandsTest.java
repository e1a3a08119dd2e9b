package org.shapeletmil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shapeletmil.cli.Run.mil;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.io.Datasets;
import org.shapeletmil.io.Models;

class CommandsTest {
  private static final List<String> QUICK = List.of("--members", "2", "--lengths", "8");

  @TempDir private static Path folder;
  private static Path training;
  private static Path test;
  private static Path model;
  private static Run trained;

  @BeforeAll
  static void train() {
    training = folder.resolve("train.tsv");
    test = folder.resolve("test.tsv");
    model = folder.resolve("motif.mil");
    mil("generate", "motif", "--count", 30, "--length", 48, "--seed", 1, "-o", training)
        .succeeded();
    mil("generate", "motif", "--count", 20, "--length", 48, "--seed", 2, "-o", test).succeeded();
    trained = mil("train", training, "-o", model, "--json", QUICK).succeeded();
  }

  @Test
  void trainReportsItsModelAndSaysWhatItRead() throws IOException {
    Model saved = Models.read(model);
    JsonNode json = trained.json();
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactly(
            "rounds",
            "shapelets",
            "margin",
            "stopReason",
            "seconds",
            "heldOut",
            "notes",
            "solverFallbacks",
            "tuned",
            "task");
    assertThat(json.get("shapelets").asInt()).isEqualTo(saved.shapelets().size());
    assertThat(json.get("margin").asDouble()).isEqualTo(saved.provenance().margin());
    assertThat(json.get("stopReason").asText())
        .isEqualTo(saved.provenance().stopReason().toString());
    assertThat(trained.err()).startsWith("mil: " + training + ": 30 series of length 48");
  }

  @Test
  void predictWritesTheLibrarysScoresToAFileOrStandardOutput() throws IOException {
    List<Prediction> expected = Models.read(model).predict(Datasets.read(test));
    String csv = mil("predict", model, test).succeeded().out();
    List<String> lines = csv.lines().toList();
    assertThat(lines)
        .hasSize(21)
        .startsWith("id,label,score_motif,score_noise,probability_motif,probability_noise");
    assertThat(lines.get(1))
        .startsWith("1," + expected.get(0).label() + "," + expected.get(0).score("motif") + ",");

    Path file = folder.resolve("labels.csv");
    assertThat(mil("predict", model, test, "-o", file).succeeded().out()).isEmpty();
    assertThat(file).hasContent(csv);
  }

  @Test
  void aBaselineIsNotCreditedWithAMargin(@TempDir Path own) {
    Path bags = own.resolve("bags.csv");
    mil("generate", "bags", "--count", 6, "-o", bags).succeeded();
    String line =
        mil("train", bags, "-o", own.resolve("m.mil"), "--trainer", "bag-svm").succeeded().out();
    assertThat(line).contains("1 shapelet in ").doesNotContain("margin");
  }

  @Test
  void aDashReadsStandardInput() throws IOException {
    assertThat(Run.piping(Files.readString(test), "predict", model, "-").succeeded().out())
        .isEqualTo(mil("predict", model, test).out());
  }

  @Test
  void evaluateAgreesWithTheLibrary() throws IOException {
    Evaluation expected = Evaluation.of(Models.read(model), Datasets.read(test));
    JsonNode json = mil("evaluate", model, test, "--json").json();
    assertThat(json.get("count").asInt()).isEqualTo(20);
    assertThat(json.get("accuracy").asDouble()).isEqualTo(expected.accuracy()).isGreaterThan(0.8);
    assertThat(json.get("balancedAccuracy").asDouble()).isEqualTo(expected.balancedAccuracy());
    assertThat(json.get("auc").asDouble()).isEqualTo(expected.auc().orElseThrow());
    assertThat(json.at("/confusion/0/1").asInt()).isEqualTo(expected.confusion().get(0).get(1));
  }

  @Test
  void outputIsTheSameInALocaleWithDecimalCommas() {
    String usual = mil("evaluate", model, test).succeeded().out();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(mil("evaluate", model, test).out())
          .isEqualTo(usual)
          .containsPattern("accuracy +\\d\\.\\d{4}");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void crossValidationAveragesItsFolds() throws IOException {
    JsonNode json = mil("cv", training, "--folds", 2, "--repeats", 2, "--json", QUICK).json();
    assertThat(json.fieldNames())
        .toIterable()
        .startsWith("accuracy", "balancedAccuracy", "auc", "std");
    assertThat(json.get("foldAccuracies")).hasSize(4);
    double total = 0;
    for (JsonNode fold : json.get("foldAccuracies")) {
      total += fold.asDouble();
    }
    assertThat(json.get("accuracy").asDouble()).isCloseTo(total / 4, within(1e-12));
  }

  @Test
  void contributionsAndBiasAddUpToThePredictedScoreExactly() throws IOException {
    List<Prediction> expected = Models.read(model).predict(Datasets.read(test));
    JsonNode cases = mil("explain", model, test, "--json").json().get("cases");
    assertThat(cases).hasSize(20);
    for (int row = 0; row < cases.size(); row++) {
      JsonNode one = cases.get(row);
      double sum = one.get("bias").asDouble();
      for (JsonNode contribution : one.get("contributions")) {
        sum += contribution.get("value").asDouble();
      }
      Prediction prediction = expected.get(row);
      assertThat(one.get("label").asText()).isEqualTo(prediction.label());
      assertThat(sum)
          .isEqualTo(one.get("score").asDouble())
          .isEqualTo(prediction.score(prediction.label()));
    }
  }

  @Test
  void explainCanKeepToChosenCases() throws IOException {
    Path page = folder.resolve("two.html");
    JsonNode json =
        mil("explain", model, test, "--case", 7, "--case", 3, "--json", "-o", page).json();
    assertThat(json.findValuesAsText("id")).containsExactly("3", "7");
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .contains("<title>motif.mil on test.tsv</title>", "\"count\":2,");
  }

  @Test
  void inspectDescribesSeriesBagsAndStrings() throws IOException {
    assertThat(mil("inspect", training, "--json").succeeded().out())
        .startsWith(
            "{\"kind\":\"series\",\"count\":30,\"classes\":{\"motif\":15,\"noise\":15},\"channels\":1,");
    String bags = mil("generate", "bags", "--count", 6, "--length", 4).out();
    assertThat(Run.piping(bags, "inspect", "-", "--json").succeeded().out())
        .startsWith(
            "{\"kind\":\"bags\",\"count\":6,\"classes\":{\"negative\":3,\"positive\":3},\"instances\":24,\"dimension\":10,");
    assertThat(Run.piping("да\tACGTACGT\nнет\tGGCAGGCATT\n", "inspect", "-").succeeded().out())
        .contains("strings", "да (1), нет (1)", "8 to 10");
  }

  @Test
  void inspectShowsAModelsProvenance() throws IOException {
    assertThat(mil("inspect", model).succeeded().out())
        .contains("series with 1 channel", "motif (15), noise (15)")
        .containsPattern("members +2");
    JsonNode json = mil("inspect", model, "--json").json();
    assertThat(json.get("listing")).hasSize(json.get("shapelets").asInt());
    assertThat(json.at("/settings/lengths").asText()).isEqualTo("8");
  }

  @Test
  void instancesOfBagsAreScoredAlone() {
    Path bags = folder.resolve("bags.csv");
    Path bagModel = folder.resolve("bags.mil");
    mil("generate", "bags", "--count", 20, "--length", 3, "-o", bags).succeeded();
    mil("train", bags, "-o", bagModel, "--members", 2).succeeded();
    Prediction expected =
        Models.read(bagModel).predictInstances((Bag) Datasets.read(bags).sample(1)).get(2);

    List<String> lines =
        mil("predict", bagModel, bags, "--instances").succeeded().out().lines().toList();
    assertThat(lines).hasSize(61);
    assertThat(lines.get(6))
        .startsWith("2#2," + expected.label() + "," + expected.score("negative"));
  }

  @Test
  void theDemoLeavesFilesThatGiveItsAccuracy() throws IOException {
    Path demo = folder.resolve("new/demo");
    String said = mil("demo", "--out", demo).succeeded().out();
    JsonNode json =
        mil("evaluate", demo.resolve("cbf.mil"), demo.resolve("cbf-test.tsv"), "--json").json();
    assertThat(json.get("classes")).hasSize(3);
    assertThat(json.has("auc")).isFalse();
    assertThat(json.get("accuracy").asDouble()).isGreaterThan(0.95);
    assertThat(said).contains("accuracy: " + Text.decimals(json.get("accuracy").asDouble(), 4));
    assertThat(demo.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void pluginsListsEveryProviderWithItsOptionsAndRemedy() {
    String listing = mil("plugins").succeeded().out();
    assertThat(listing).containsSubsequence("benchmark executors:", "  local ");
    for (Registry<?> family : Plugins.load().all()) {
      assertThat(listing).contains(family.family() + "s:");
      for (Provider<?> provider : family.providers()) {
        assertThat(listing).contains("  " + provider.name() + " ");
        provider
            .options()
            .forEach(
                option -> assertThat(listing).contains(option.key() + "=" + option.defaultValue()));
        provider
            .whyUnavailable()
            .ifPresent(remedy -> assertThat(listing).contains("unavailable: " + remedy));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "train",
        "predict",
        "evaluate",
        "cv",
        "explain",
        "inspect",
        "generate",
        "plugins"
      })
  void everyCommandHasHelpAndCompletion(String command) {
    assertThat(mil("--help").succeeded().out()).contains("  " + command + " ");
    assertThat(mil(command, "--help").succeeded().out())
        .startsWith("Usage: mil " + command)
        .isEqualTo(mil("help", command).out());
    assertThat(mil("completion").succeeded().out()).contains("_picocli_mil_" + command);
  }
}
