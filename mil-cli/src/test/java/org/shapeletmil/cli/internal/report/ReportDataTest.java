package org.shapeletmil.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.model.Evaluation;

class ReportDataTest {
  private final Planted series = Planted.series(40, 5, "motif", "noise");
  private final ScoredData scored = ScoredData.of(series.model(), series.data());

  @Test
  void theAreaUnderTheDrawnRocCurveIsTheMannWhitneyStatistic() {
    Quality.Roc roc = Iterables.getOnlyElement(Quality.of(scored).roc());
    assertThat(roc.auc())
        .isCloseTo(Evaluation.of(series.model(), series.data()).auc().orElseThrow(), within(1e-12));
    assertThat(Iterables.getLast(roc.points()))
        .containsExactly(new double[] {1, 1, 21 / 40.0}, within(1e-12));
  }

  @Test
  void marginsAreTrueClassScoresOverTheWeightsSize() {
    double[] expected =
        IntStream.range(0, 40)
            .mapToDouble(row -> scored.predictions().get(row).score(series.data().label(row)) / 3.1)
            .sorted()
            .toArray();
    assertThat(Quality.of(scored).margins()).containsExactly(expected, within(1e-12));
  }

  @Test
  void calibrationBinsAccountForEveryCase() {
    List<Quality.Bin> bins = Quality.of(scored).calibration();
    assertThat(bins.stream().mapToInt(Quality.Bin::count).sum()).isEqualTo(40);
    assertThat(bins.stream().mapToDouble(bin -> bin.count() * bin.accuracy()).sum())
        .isCloseTo(35, within(1e-9));
  }

  @Test
  void theLeadingPatternOfAClassIsLaidOverItsMotif() {
    Finding first = new PatternSurvey(scored).findings().top().get(0);
    assertThat(scored.classes().label(first.speaksFor())).isEqualTo("motif");
    BestMatch.Overlay overlay = ((BestMatch.OnSeries) first.best().drawing()).overlays().get(0);
    assertThat(overlay.offset()).isEqualTo(Planted.OFFSET);
    assertThat(overlay.curve().channel()).isEqualTo(1);
    assertThat(overlay.pattern()).containsExactly(Planted.MOTIF, within(0.01));
  }

  @Test
  void aMisclassifiedCaseAtTheEndOfALargeFileIsShown() {
    Planted large = Planted.series(1200, 1, "motif", "noise");
    Dataset reversed =
        large.data().subset(IntStream.range(0, 1200).map(row -> 1199 - row).toArray());
    ScoredData all = ScoredData.of(large.model(), reversed);
    assertThat(CaseEvidence.of(all, new PatternSurvey(all)))
        .hasSize(1000)
        .extracting(CaseEvidence::id)
        .contains("s0");
  }

  @Test
  void aLargeSlideKeepsItsOneWitnessOnABoundedMap() {
    double[][] places = new double[300 * 150][];
    Arrays.setAll(places, i -> new double[] {224 * (i % 300), 224 * Math.floorDiv(i, 300)});
    double[] importance = new double[places.length];
    Arrays.fill(importance, -0.1);
    importance[31 * 300 + 100] = 1;
    HeatMap map = HeatMap.of(Bag.of(places), importance).orElseThrow();
    assertThat(map.side()).isEqualTo(3 * 224);
    assertThat(map.cells()).hasSize(100 * 50);
    assertThat(map.tints()).containsOnlyOnce(100).containsOnly(100, -10);
    assertThat(map.cells().get(map.tints().indexOf(100))).isEqualTo(10 * 100 + 33);
  }

  @Test
  void shapeletsAreGroupedByThePlaceThatTheyFind() {
    Planted planted = Planted.twoEvents();
    PatternSurvey survey = new PatternSurvey(ScoredData.of(planted.model(), planted.data()));
    assertThat(survey.groups())
        .extracting(group -> Arrays.stream(group.members()).sorted().boxed().toList())
        .containsExactlyInAnyOrder(
            IntStream.range(0, 8).boxed().toList(), IntStream.range(8, 16).boxed().toList());
    assertThat(survey.findings().covered()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aMotifTurnsSitesToOneStrandAndGrowsAsFarAsTheyAgree() {
    Random random = new Random(1);
    Dataset.Builder strings = Dataset.builder();
    for (int row = 0; row < 200; row++) {
      char[] site = new char[25];
      IntStream.range(0, site.length).forEach(t -> site[t] = "acgt".charAt(random.nextInt(4)));
      (row % 2 == 0 ? "ccagatg" : "catctgg").getChars(0, 7, site, row % 2 == 0 ? 10 : 8);
      strings.add(new Sequence(new String(site)), null);
    }
    Dataset data = strings.build();
    Alphabet alphabet = Alphabet.of(data);
    List<List<String>> sites =
        data.samples().stream().map(site -> alphabet.spell((Sequence) site)).toList();
    Motif motif = Motif.of(sites, alphabet, true);
    assertThat(motif.consensus()).isEqualTo("CCAGATG");
    assertThat(motif.columns().get(0).bits()).isCloseTo(2 - 3 / (400 * Math.log(2)), within(1e-12));
  }

  @Test
  void roundingKeepsTheShapeOfValuesWithALargeOffset() {
    double[] values = {1e6 + 0.0123456, 1e6 - 0.02, Double.NaN};
    assertThat(Rounding.forDrawing(values)).containsExactly(1000000.01235, 999999.98, Double.NaN);
  }

  @Test
  void jsonGivesAWindowsPlaceAndRawValues() throws IOException {
    JsonNode first = explained(series).get(0);
    assertThat(first.get("label").asText()).isEqualTo("motif");
    assertThat(first.get("actual").asText()).isEqualTo("noise");
    assertThat(first.at("/contributions/0").toString())
        .endsWith(
            "\"offset\":7,\"length\":4,\"dilation\":1,\"channel\":1,\"channels\":[1],\"values\":[4.0,9.0,-6.0,5.0]}");
    assertThat(first.at("/importance/1")).hasSize(series.data().sample(0).size());
  }

  @Test
  void jsonGivesAnInstancesIndexAndASubstringsText() throws IOException {
    assertThat(explained(Planted.bags(3)).at("/0/contributions/0/index").asInt()).isEqualTo(2);
    assertThat(explained(Planted.strings()).at("/0/contributions/0").toString())
        .endsWith("\"offset\":7,\"length\":4,\"text\":\"xyz😀\"}");
  }

  private static JsonNode explained(Planted planted) throws IOException {
    StringWriter text = new StringWriter();
    new Report(planted.model(), planted.data()).writeJson(text);
    return new ObjectMapper().readTree(text.toString()).get("cases");
  }
}
