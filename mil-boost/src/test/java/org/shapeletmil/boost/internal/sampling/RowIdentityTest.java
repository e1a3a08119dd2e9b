package org.shapeletmil.boost.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;

class RowIdentityTest {
  @Test
  void theFirstRowOfAKeyIsTheOneThatASearchFinds() {
    Random random = new Random(1);
    for (int count : new int[] {0, 1, 2, 3, 500}) {
      for (int shift : new int[] {0, 20, 54}) {
        long[] keys = random.longs(count, -300, 300).map(key -> key << shift).toArray();
        FirstRows firstRows = new FirstRows(keys);
        for (long key = -300; key < 300; key++) {
          assertThat(firstRows.of(key << shift)).isEqualTo(Longs.indexOf(keys, key << shift));
        }
      }
    }
  }

  @Test
  void equalSamplesChainNamedGroupsTogether() {
    long[] contents = {7, 8, 9, 8, 5, 6};
    assertThat(Groups.of(new long[0], contents)).containsExactly(0, 1, 2, 1, 4, 5);
    assertThat(Groups.of(new long[] {7, 8, 9, 9, 7, 8}, contents))
        .containsExactly(0, 1, 1, 1, 0, 1);
  }

  @Test
  void theFingerprintFollowsValuesLabelsOrderAndGroups() {
    Dataset data = data(2, "b");
    assertThat(LabelTable.of(data(2, "b")).fingerprint())
        .isEqualTo(LabelTable.of(data).fingerprint());
    assertThat(
            List.of(
                data,
                data(3, "b"),
                data(2, "c"),
                data.subset(1, 0),
                data.withGroups(List.of("x", "x")),
                data.withGroups(List.of("x", "y"))))
        .extracting(variant -> LabelTable.of(variant).fingerprint())
        .doesNotHaveDuplicates();
  }

  @Test
  void equalValuesHaveOneFingerprintHoweverTheyAreStored() {
    int size = 700;
    int width = 100;
    Random random = new Random(1);
    float[] floats = new float[size * width];
    double[][] doubles = new double[size][width];
    for (int k = 0; k < floats.length; k++) {
      floats[k] = k == 5 ? Float.NaN : random.nextFloat();
      doubles[k / width][k % width] = floats[k];
    }
    Bag lazy =
        Bag.lazy(
            size,
            width,
            (rows, target) -> {
              for (int i = 0; i < rows.length; i++) {
                System.arraycopy(floats, rows[i] * width, target, i * width, width);
              }
            });
    long expected = Fingerprints.of(Bag.of(doubles));
    assertThat(Fingerprints.of(Bag.ofFloats(floats, width))).isEqualTo(expected);
    assertThat(Fingerprints.of(lazy)).isEqualTo(expected);
    doubles[size - 1][width - 1] = Math.nextUp(doubles[size - 1][width - 1]);
    assertThat(Fingerprints.of(Bag.of(doubles))).isNotEqualTo(expected);
  }

  private static Dataset data(double value, String label) {
    return Dataset.of(
        List.of(Bag.of(new double[] {1}), Bag.of(new double[] {value})), List.of("a", label));
  }
}
