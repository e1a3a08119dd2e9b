package org.shapeletmil.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Prediction;

class PredictionsTest {
  @Test
  void writesIdLabelScoresAndProbabilities() throws IOException {
    Prediction prediction =
        new Prediction(
            "-1",
            Classes.of(List.of("-1", "a,b")),
            ImmutableDoubleArray.of(0.5, -0.5),
            ImmutableDoubleArray.of(0.75, 0.25));
    StringWriter csv = new StringWriter();
    Dataset data =
        Dataset.builder()
            .add("=A1", Series.of(1), null, 1)
            .add("x;=A1", Series.of(2), null, 1)
            .build();
    Predictions.writeCsv(data, List.of(prediction, prediction), csv);
    assertThat(csv.toString().lines())
        .containsExactly(
            "id,label,score_-1,\"score_a,b\",probability_-1,\"probability_a,b\"",
            "'=A1,-1,0.5,-0.5,0.75,0.25",
            "\"x;=A1\",-1,0.5,-0.5,0.75,0.25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", "\tx", "\r=1", " =1", "-inf", "＝1"})
  void formulasBecomeText(String cell) {
    assertThat(Predictions.asText(cell)).isEqualTo("'" + cell);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "+1", "-0.5e-3", "+", "-", "a=b", "", "да"})
  void numbersAndWordsStay(String cell) {
    assertThat(Predictions.asText(cell)).isEqualTo(cell);
  }
}
