package org.shapeletmil.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.bench.internal.evidence.Deletion;
import org.shapeletmil.bench.internal.evidence.PlaceRanking;
import org.shapeletmil.bench.internal.evidence.TruePlaces;

class EvidenceBenchmarkTest {
  private static final Dataset TWO =
      Dataset.builder()
          .add("p", Series.of(1, 2, 3), "a", 1)
          .add("q", Series.of(1, 2), "b", 1)
          .build();

  @TempDir private Path folder;

  private static BitSet places(int... positions) {
    BitSet places = new BitSet();
    Arrays.stream(positions).forEach(places::set);
    return places;
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("truth.csv"), text);
  }

  @Test
  void ndcgDiscountsTheTruePlacesAmongTheFirstN() {
    PlaceRanking ranking =
        new PlaceRanking(
            List.of(ImmutableDoubleArray.of(5, 0, 3, 1), ImmutableDoubleArray.of(0, 4, 0, 0)),
            new Random(1));
    assertThat(ranking.ndcg(places(0, 2, 3))).isCloseTo(1.5 / 2.1309298, within(1e-7));
    assertThat(ranking.ndcg(places())).isEqualTo(1);
  }

  @Test
  void evenImportanceEarnsNothingFromTheOrderOfAFile() {
    List<ImmutableDoubleArray> even = List.of(ImmutableDoubleArray.copyOf(new double[10]));
    Random random = new Random(1);
    assertThat(
            IntStream.range(0, 1000)
                .filter(i -> new PlaceRanking(even, random).top(1).get(0))
                .count())
        .isBetween(60L, 140L);
  }

  @Test
  void deletedStepsAreBridgedPastGapsAndAtTheEnds() {
    Series series = Series.of(9, 1, 9, Double.NaN, 9, 5, 9);
    assertThat(Deletion.without(series, places(0, 2, 4, 6), new Random(1)))
        .isEqualTo(Series.of(1, 1, 2, Double.NaN, 4, 5, 5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"row,from,to\n0,1,3\n", "\uFEFFID, from, to\np,1,2\np,2,3", "0\n1\n1\n0\n0\n"})
  void truePlacesAreReadByRowByIdOrAsFlags(String text) throws IOException {
    assertThat(TruePlaces.read(file(text), TWO)).containsExactly(places(1, 2), places());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "row,from,to;2,0,1 | row must be a whole number from 0 to 1",
        "row,from,to;1,1,3 | to must be a whole number from 2 to 2",
        "id,from,to;r,0,1 | 0 samples have the id 'r'",
        "0,0,1 | expected the header",
        "0;1 | 2 lines, but the data has 5 positions",
        "row,from,to | no true place"
      })
  void truePlacesThatDoNotFitAreRefused(String text, String cause) throws IOException {
    Path file = file(text.replace(';', '\n'));
    assertThatThrownBy(() -> TruePlaces.read(file, TWO))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("truth.csv", cause);
  }

  @Test
  void plantedWitnessesAreFoundOutOfFoldAndMissedWhenDeleted() throws IOException {
    Random random = new Random(1);
    Dataset.Builder data = Dataset.builder();
    StringBuilder truth = new StringBuilder("row,from,to\n");
    for (int row = 0; row < 24; row++) {
      double[][] instances = new double[10][];
      Arrays.setAll(instances, i -> random.doubles(3).toArray());
      if (row % 2 == 0) {
        Arrays.setAll(instances[row % 10], j -> 4 + random.nextDouble());
        truth.append("%s,%s,%s\n".formatted(row, row % 10, row % 10 + 1));
      }
      data.add(Bag.of(instances), row % 2 == 0 ? "yes" : "no");
    }
    TrainingOptions options = TrainingOptions.of(Map.of("members", "4"));
    EvidenceBenchmark.Report report =
        new EvidenceBenchmark(data.build(), file(truth.toString()), options).crossValidate(2);
    assertThat(report.all().samples()).isEqualTo(24);
    assertThat(report.all().hitRate()).contains(1.0);
    assertThat(report.all().chanceHitRate().orElseThrow()).isCloseTo(0.1, within(1e-12));
    assertThat(report.classes().get("no").hitRate()).isEmpty();
    EvidenceBenchmark.Fall fall = report.classes().get("yes").deletion().get(0);
    assertThat(fall.important()).isGreaterThan(Math.max(1, 3 * fall.random()));
  }
}
