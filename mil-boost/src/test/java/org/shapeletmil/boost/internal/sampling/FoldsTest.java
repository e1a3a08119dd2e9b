package org.shapeletmil.boost.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Series;

class FoldsTest {
  private static LabelTable table(int[] classOf, int[] groups) {
    List<Series> samples =
        IntStream.range(0, classOf.length).mapToObj(row -> Series.of(row)).toList();
    return LabelTable.of(Dataset.of(samples, texts(classOf)).withGroups(texts(groups)));
  }

  private static List<String> texts(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(Integer::toString).toList();
  }

  private static Set<Integer> valuesAt(int[] rows, int[] values) {
    return Arrays.stream(rows).mapToObj(row -> values[row]).collect(Collectors.toSet());
  }

  @Test
  void rowsWithoutGroupsAreDealtInTurnClassByClass() {
    LabelTable labels =
        table(new Random(1).ints(50, 0, 3).toArray(), IntStream.range(0, 50).toArray());
    Folds folds = Folds.stratified(labels, labels.rows(), 4, new Random(2));

    List<Integer> order =
        labels.shuffledByClass(labels.rows(), new Random(2)).stream()
            .flatMap(List::stream)
            .toList();
    for (int turn = 0; turn < order.size(); turn++) {
      assertThat(folds.of(order.get(turn))).isEqualTo(turn % 4);
    }
  }

  @Test
  void noGroupIsSplitAndEveryClassStaysOutsideEveryFold() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      int size = 2 + random.nextInt(40);
      int count = 2 + random.nextInt(5);
      LabelTable labels =
          table(
              random.ints(size, 0, 1 + random.nextInt(8)).toArray(),
              random.ints(size, 0, 1 + random.nextInt(20)).toArray());
      int[] rows =
          IntStream.range(0, size).filter(row -> row == 0 || random.nextInt(5) > 0).toArray();
      Folds folds = Folds.stratified(labels, rows, count, random);

      int dealt = folds.neverHeldOut().length;
      for (int fold = 0; fold < count; fold++) {
        Set<Integer> heldOut = valuesAt(folds.inside(fold), labels.groups());
        assertThat(Collections.disjoint(heldOut, valuesAt(folds.outside(fold), labels.groups())))
            .isTrue();
        assertThat(valuesAt(folds.outside(fold), labels.classOf()))
            .isEqualTo(valuesAt(rows, labels.classOf()));
        dealt += folds.inside(fold).length;
      }
      assertThat(dealt).isEqualTo(rows.length);
    }
  }

  @Test
  void groupsOfManySizesStillSpreadEachClassEvenlyAndDifferentlyEachTime() {
    int[] groups =
        IntStream.range(0, 60)
            .flatMap(group -> IntStream.range(0, 1 + group / 2).map(i -> group))
            .toArray();
    LabelTable labels =
        table(Arrays.stream(groups).map(group -> group % 4 == 0 ? 1 : 0).toArray(), groups);
    Folds folds = Folds.stratified(labels, labels.rows(), 5, new Random(1));

    for (int fold = 0; fold < 5; fold++) {
      List<Integer> counts = labels.subset(folds.inside(fold)).counts();
      for (int index = 0; index < 2; index++) {
        assertThat(counts.get(index) / (double) labels.counts().get(index))
            .isCloseTo(0.2, within(0.03));
      }
    }
    Folds others = Folds.stratified(labels, labels.rows(), 5, new Random(2));
    assertThat(IntStream.range(0, 5).mapToObj(others::inside))
        .noneMatch(rows -> Arrays.equals(rows, folds.inside(0)));
  }

  @Test
  void onlyTheGroupThatHoldsAWholeClassIsNeverHeldOut() {
    LabelTable labels = table(new int[] {0, 0, 0, 0, 1, 1}, new int[] {0, 0, 1, 2, 2, 2});

    assertThat(Folds.stratified(labels, labels.rows(), 2, new Random(1)).neverHeldOut())
        .containsExactly(3, 4, 5);
  }
}
