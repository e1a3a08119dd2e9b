package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Evaluation;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.timeseries.Synthetic;

class GroupedValidationTest {
  private static final Dataset DATA = Synthetic.cylinderBellFunnel(30, 32, 1);

  private static Dataset groupedBy(IntFunction<String> group) {
    return DATA.withGroups(IntStream.range(0, DATA.size()).mapToObj(group).toList());
  }

  @Test
  void equalSamplesJoinTheirGroups() {
    Dataset data = DATA.subset(0, 1, 2, 0, 3).withGroups(List.of("a", "a", "b", "c", "c"));
    List<String> groups = CrossValidation.groups(data);

    assertThat(groups.stream().map(groups::indexOf)).containsExactly(0, 0, 2, 0, 0);
  }

  @Test
  void tooFewGroupsAreRefusedWithTheirNumber() {
    assertThatThrownBy(() -> new CrossValidation(5, 1, 0).splits(groupedBy(row -> "g" + row / 10)))
        .isInstanceOf(InputException.class)
        .hasMessage("5 folds need 5 groups, but the 30 samples have only 3; use at most 3 folds");
  }

  @Test
  void aClassInOneGroupIsRefusedByName() {
    Dataset data = groupedBy(row -> DATA.label(row).equals("bell") ? "all bells" : "g" + row);

    assertThatThrownBy(() -> new CrossValidation(3, 1, 0).splits(data))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'bell' lie in one group");
  }

  @Test
  void foldsThatLackClassesAreJudgedTogether() {
    Dataset data = groupedBy(row -> DATA.label(row) + (row < 9));
    CrossValidation.Result result =
        new CrossValidation(6, 1, 0).run(Toys.trainer("auto").build(), data);

    assertThat(result.folds()).allMatch(fold -> fold.majorityShare() == 1);
    double right =
        result.folds().stream().mapToDouble(fold -> fold.accuracy() * fold.count()).sum();
    assertThat(result.accuracy()).isCloseTo(right / 30, within(1e-12));
    assertThat(result.balancedAccuracy()).isCloseTo(right / 30, within(1e-12));
  }

  @BothPresets
  void trainingCopesWhenNoGroupCanBeHeldOut(String preset) {
    Model model = Toys.trainer(preset).build().train(groupedBy(DATA::label));

    assertThat(Evaluation.of(model, DATA).accuracy()).isGreaterThan(0.6);
    assertThat(Evaluation.of(model, DATA).logLoss()).isLessThan(Math.log(3));
  }
}
