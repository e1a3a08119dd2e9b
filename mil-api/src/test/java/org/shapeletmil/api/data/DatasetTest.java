package org.shapeletmil.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.InputException;

class DatasetTest {
  @Test
  void equalNumbersAreOneClassAndWordsStayAsWritten() {
    Classes classes = Classes.of(List.of("what?", "10", "1.0000000e+00", "a", "A", "1", "-1", "2"));
    assertThat(classes.labels()).containsExactly("-1", "1", "2", "10", "A", "a", "what?");
    assertThat(classes.indexOf("1.0")).isEqualTo(1);
    assertThat(Classes.of(List.of("+", "-")).labels()).containsExactly("-", "+");
  }

  @Test
  void trailingNanIsPaddingAndInnerNanIsAGap() {
    assertThat(Series.of(1, 2, Double.NaN, Double.NaN)).isEqualTo(Series.of(1, 2));
    assertThat(Series.of(1, Double.NaN, 3, 4).size()).isEqualTo(4);
  }

  @Test
  void emptyAndInfiniteSamplesAreRefused() {
    assertThatThrownBy(Bag::of).hasMessage("the bag is empty");
    assertThatThrownBy(() -> Series.of(Double.NaN)).hasMessage("the series has no values");
    assertThatThrownBy(() -> Series.of(1, Double.POSITIVE_INFINITY))
        .hasMessageContaining("value 2");
    assertThatThrownBy(() -> new Sequence("")).isInstanceOf(InputException.class);
  }

  @Test
  void aSampleThatDoesNotFitIsNamedWithBothCounts() {
    Dataset.Builder data =
        Dataset.builder()
            .add("a", Bag.of(new double[3]), "x", 1)
            .add("b", Bag.of(new double[2]), "y", 1);
    assertThatThrownBy(data::build).hasMessage("sample b: expected 3 features but found 2");
  }

  @Test
  void namedFeaturesAreMatchedByName() {
    Dataset data =
        Dataset.builder()
            .names(List.of("c", "extra", "a"))
            .add(Bag.of(new double[] {3, 9, 1}), null)
            .add(Bag.sparse(3, new int[][] {{0, 1}}, new double[][] {{5, 7}}), null)
            .build();
    Dataset aligned = data.alignedTo(new Schema(DataKind.BAGS, 2, false, List.of("a", "c")));
    assertThat(((Bag) aligned.sample(0)).instance(0)).containsExactly(1, 3);
    assertThat(((Bag) aligned.sample(1)).instance(0)).containsExactly(0, 5);
    assertThatThrownBy(() -> data.alignedTo(new Schema(DataKind.BAGS, 1, false, List.of("b"))))
        .hasMessageContaining("no column 'b'");
  }
}
