package org.shapeletmil.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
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
}
