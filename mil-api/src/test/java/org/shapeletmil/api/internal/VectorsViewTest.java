package org.shapeletmil.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

class VectorsViewTest {
  private static Instances instances(String scaling, Bag training, Bag bag) {
    Plugins plugins = Plugins.load();
    return ViewDefinition.fit(
            Spec.of("vectors").with("scaling", scaling),
            Dataset.of(List.of(training), List.of("a")),
            plugins)
        .open(plugins)
        .instances(bag);
  }

  @Test
  void denseFeaturesAreCentredAndConstantOrMissingOnesBecomeZero() {
    Bag training =
        Bag.of(new double[] {1, 7, 0}, new double[] {5, 7, Double.NaN}, new double[] {3, 7, 2});
    Bag bag = Bag.of(new double[] {5, 9, Double.NaN});
    assertThat(instances("range", training, bag).get(0).toArray()).containsExactly(0.5, 0, 0);
    assertThat(instances("standard", training, bag).get(0).toArray()[0])
        .isCloseTo(Math.sqrt(1.5), within(1e-6));
  }

  @Test
  void sparseFeaturesStaySparseAndCountTheirZeros() {
    Bag training =
        Bag.sparse(
            100, new int[][] {{3, 40}, {40}, {}, {}, {}}, new double[][] {{5, 4}, {2}, {}, {}, {}});
    Bag wider = Bag.sparse(200, new int[][] {{3, 40, 150}}, new double[][] {{3, 4, 9}});
    assertThat(instances("unit", training, wider).get(0))
        .isEqualTo(new Instance.Sparse(100, new int[] {3, 40}, new float[] {0.6f, 0.8f}));
    assertThat(instances("standard", training, wider).get(0).toArray()[3])
        .isCloseTo(3 / 2.0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"standard", "range", "unit", "none"})
  void floatsAreScaledAsDoublesAre(String scaling) {
    Random random = new Random(1);
    int dimension = 19;
    float[] floats = new float[5 * dimension];
    for (int j = 0; j < floats.length; j++) {
      floats[j] = (float) (1e4 + random.nextGaussian());
    }
    floats[dimension + 2] = Float.NaN;
    Bag held = Bag.ofFloats(floats, dimension);
    Bag doubles = Bag.of(IntStream.range(0, 5).mapToObj(held::instance).toArray(double[][]::new));
    Bag lazy =
        Bag.lazy(
            5,
            dimension,
            (rows, target) -> held.select(rows).copyInstances(0, rows.length, target));
    DenseInstances expected = (DenseInstances) instances(scaling, doubles, doubles);
    for (Bag bag : List.of(held, lazy)) {
      DenseInstances actual = (DenseInstances) instances(scaling, doubles, bag);
      for (int i = 0; i < 5; i++) {
        assertThat(actual.get(i).toArray())
            .containsExactly(expected.get(i).toArray(), within(1e-5));
        assertThat(actual.squaredNorms()[i]).isCloseTo(expected.squaredNorms()[i], within(1e-4f));
      }
    }
  }

  @Test
  void mostlyZeroDataIsSparseHoweverItIsStored() {
    Bag dense = Bag.of(new double[] {0, 0, 3, 0, 0, 0}, new double[6]);
    assertThat(dense.toSparse())
        .isEqualTo(Bag.sparse(6, new int[][] {{2}, {}}, new double[][] {{3}, {}}));
    Plugins plugins = Plugins.load();
    ViewDefinition view =
        ViewDefinition.fit(
            Spec.parse("vectors:scaling=none,sparse=true"),
            Dataset.of(List.of(dense), List.of("a")),
            plugins);
    assertThat(view.open(plugins).instances(dense).get(0))
        .isEqualTo(new Instance.Sparse(6, new int[] {2}, new float[] {3}));
  }
}
