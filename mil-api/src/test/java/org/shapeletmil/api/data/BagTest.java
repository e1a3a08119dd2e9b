package org.shapeletmil.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.InputException;

class BagTest {
  private static final double[][] VALUES = {{1, 2, 3}, {4, Double.NaN, 6}, {7, 8, 9}, {0, -1, 0.5}};
  private static final float[] FLAT = {1, 2, 3, 4, Float.NaN, 6, 7, 8, 9, 0, -1, 0.5f};

  private static <A> Bag.Loader<A> loader(A flat, int dimension) {
    return (rows, target) -> {
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(flat, rows[i] * dimension, target, i * dimension, dimension);
      }
    };
  }

  private static List<Bag> everyDenseStorage() {
    double[] flat = Arrays.stream(VALUES).flatMapToDouble(Arrays::stream).toArray();
    return List.of(
        Bag.of(VALUES),
        Bag.ofFloats(FLAT, 3),
        Bag.lazy(4, 3, loader(FLAT, 3)),
        Bag.lazyDoubles(4, 3, loader(flat, 3)));
  }

  @Test
  void everyStorageGivesTheSameValues() {
    for (Bag bag : everyDenseStorage()) {
      assertThat(bag).isEqualTo(Bag.of(VALUES)).isNotEqualTo(Bag.ofFloats(new float[12], 3));
      assertThat(bag.hashCode()).isEqualTo(Arrays.deepHashCode(VALUES));
      assertThat(bag.instance(2)).containsExactly(7, 8, 9);
      float[] target = {-5, -5, -5, -5, -5, -5, -5};
      bag.copyInstances(2, 4, target);
      assertThat(target).containsExactly(7, 8, 9, 0, -1, 0.5f, -5);
      Bag some = bag.select(0, 3);
      assertThat(some).isEqualTo(Bag.of(VALUES[0], VALUES[3]));
      assertThat(some.isLazy()).isFalse();
      assertThat(some.isSinglePrecision()).isEqualTo(bag.isSinglePrecision());
      assertThatThrownBy(() -> bag.select(3, 0)).hasMessageContaining("rise");
      assertThatThrownBy(() -> bag.values(4)).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void sparseBagsAreSelectedAndCopied() {
    Bag bag = Bag.sparse(3, new int[][] {{0}, {}, {1, 2}}, new double[][] {{5}, {}, {6, 7}});
    assertThat(bag.select(2))
        .isEqualTo(Bag.sparse(3, new int[][] {{1, 2}}, new double[][] {{6, 7}}));
    float[] target = {1, 1, 1, 1, 1, 1};
    bag.copyInstances(1, 3, target);
    assertThat(target).containsExactly(0, 0, 0, 0, 6, 7);
  }

  @Test
  void alignmentKeepsStorageAndCoordinates() {
    Bag where = Bag.ofFloats(new float[] {0, 0, 0, 1, 1, 0, 1, 1}, 2);
    Schema target = new Schema(DataKind.BAGS, 2, false, List.of("c", "a"));
    for (Bag bag : everyDenseStorage()) {
      Dataset data =
          Dataset.builder()
              .names(List.of("a", "b", "c"))
              .add(bag.withCoordinates(where), null)
              .build();
      Bag aligned = (Bag) data.alignedTo(target).sample(0);
      assertThat(aligned).isEqualTo(Bag.ofFloats(new float[] {3, 1, 6, 4, 9, 7, 0.5f, 0}, 2));
      assertThat(aligned.isLazy()).isEqualTo(bag.isLazy());
      assertThat(aligned.isSinglePrecision()).isEqualTo(bag.isSinglePrecision());
      assertThat(aligned.coordinates()).contains(where);
    }
    assertThatThrownBy(() -> Bag.of(VALUES).withCoordinates(where.only(0)))
        .hasMessage("4 instances but 1 coordinates");
  }

  @Test
  void walkingALazyBagFetchesBlocksOfRows() {
    List<Integer> fetched = new ArrayList<>();
    Bag bag =
        Bag.lazy(
            1000,
            100,
            (rows, target) -> {
              fetched.add(rows.length);
              IntStream.range(0, rows.length).forEach(i -> target[i * 100] = rows[i]);
            });
    assertThat(fetched).isEmpty();
    for (int i = 0; i < bag.size(); i++) {
      assertThat(bag.values(i)[0]).isEqualTo(i);
    }
    assertThat(fetched).hasSizeLessThan(50).allMatch(rows -> rows < 1000);
  }

  @Test
  void infinitiesAndFailedLoadsAreBadInput() {
    float[] values = {1, 2, 3, Float.NEGATIVE_INFINITY};
    assertThatThrownBy(() -> Bag.ofFloats(values, 2))
        .hasMessage("instance 2 has an infinite value");
    assertThatThrownBy(() -> Bag.ofFloats(values, 3)).hasMessageContaining("not whole instances");
    assertThatThrownBy(() -> Bag.lazy(2, 2, loader(values, 2)).copyInstances(1, 2, new float[2]))
        .isInstanceOf(InputException.class)
        .hasMessage("a lazy bag: instance 2 has an infinite value");
    Bag gone =
        Bag.lazyDoubles(
            1,
            1,
            (rows, target) -> {
              throw new IOException("gone");
            });
    assertThatThrownBy(() -> gone.values(0))
        .isInstanceOf(InputException.class)
        .hasMessage("a lazy bag: gone");
  }
}
