package org.shapeletmil.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;

class ReportDataTest {
  private final Planted series = Planted.series(40, 5, "motif", "noise");
  private final ScoredData scored = ScoredData.of(series.model(), series.data());

  @Test
  void theAreaUnderTheDrawnRocCurveIsTheMannWhitneyStatistic() {
    Quality.Roc roc = Iterables.getOnlyElement(Quality.of(scored).roc());
    assertThat(roc.auc())
        .isCloseTo(Evaluation.of(series.model(), series.data()).auc().orElseThrow(), within(1e-12));
    assertThat(Iterables.getLast(roc.points())).containsExactly(new double[] {1, 1}, within(1e-12));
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
    PatternSurvey.Finding first = new PatternSurvey(scored).findings().top().get(0);
    assertThat(scored.classes().label(first.speaksFor())).isEqualTo("motif");
    assertThat(first.best().offset()).isEqualTo(Planted.OFFSET);
    assertThat(first.best().channel()).isEqualTo(1);
    assertThat(first.best().pattern()).containsExactly(Planted.MOTIF, within(0.01));
  }

  @Test
  void aMisclassifiedCaseAtTheEndOfALargeFileIsShown() {
    Planted large = Planted.series(1200, 1, "motif", "noise");
    Dataset reversed =
        large.data().subset(IntStream.range(0, 1200).map(row -> 1199 - row).toArray());
    assertThat(CaseEvidence.of(ScoredData.of(large.model(), reversed)))
        .hasSize(1000)
        .extracting(CaseEvidence::id)
        .contains("s0");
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
            "\"offset\":7,\"length\":4,\"dilation\":1,\"channel\":1,\"values\":[4.0,9.0,-6.0,5.0]}");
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
    ExplanationJson.write(planted.model(), planted.data(), text);
    return new ObjectMapper().readTree(text.toString()).get("cases");
  }
}
