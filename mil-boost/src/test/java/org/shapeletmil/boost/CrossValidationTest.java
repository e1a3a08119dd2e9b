package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.timeseries.Synthetic;

class CrossValidationTest {
  private static final Dataset DATA = Synthetic.cylinderBellFunnel(31, 32, 1);

  @Test
  void eachRepeatHoldsEverySampleOutOnceWithClassesSpreadEvenly() {
    List<CrossValidation.Split> splits = new CrossValidation(5, 2, 1).splits(DATA);
    for (List<CrossValidation.Split> repeat : Lists.partition(splits, 5)) {
      assertThat(
              repeat.stream().flatMapToInt(split -> Arrays.stream(split.test())).sorted().toArray())
          .containsExactly(IntStream.range(0, 31).toArray());
    }
    for (CrossValidation.Split split : splits) {
      assertThat(split.train()).doesNotContain(split.test()).hasSize(31 - split.test().length);
      assertThat(DATA.subset(split.test()).classCounts().values())
          .hasSize(3)
          .allMatch(count -> count == 2 || count == 3);
    }
    assertThat(splits.get(0).test()).isNotEqualTo(splits.get(5).test());
  }

  @Test
  void theTrainerSeesOnlyItsTrainingFold() {
    CrossValidation validation = new CrossValidation(3, 1, 1);
    List<List<Sample>> seen = new ArrayList<>();
    Trainer trainer = Toys.trainer("auto").build();
    validation.run(
        fold -> {
          seen.add(fold.samples());
          return trainer.train(fold);
        },
        DATA);
    assertThat(seen)
        .isEqualTo(
            validation.splits(DATA).stream()
                .map(split -> DATA.subset(split.train()).samples())
                .toList());
  }

  @Test
  void moreFoldsThanMinoritySamplesIsRefusedWithTheCounts() {
    assertThatThrownBy(() -> new CrossValidation(11, 1, 1).splits(DATA))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bell=10");
  }

  @Test
  void gridSearchPrefersTheLengthThatCanSeeTheShapes() {
    GridSearch.Result result =
        new GridSearch(new CrossValidation(3, 1, 1))
            .over("lengths", List.of(1, 16))
            .over("nu", List.of(0.2, 0.4))
            .run(options -> Toys.trainer("auto").options(options).build(), DATA);
    assertThat(result.trials()).hasSize(4);
    assertThat(result.best().options().lengths()).containsExactly(16);
  }
}
