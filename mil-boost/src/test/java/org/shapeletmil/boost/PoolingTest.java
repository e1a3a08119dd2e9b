package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.timeseries.Synthetic;

class PoolingTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final Spec KERNEL = Spec.parse("gaussian:gamma=0.2");

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "simd"})
  void everyPoolingEqualsItsDefinition(String backend) {
    Dataset data = Synthetic.motif(2, 700, 1);
    ViewDefinition view = ViewDefinition.fit(Spec.parse("windows:length=7"), data, PLUGINS);
    List<Instance> patterns =
        IntStream.range(0, 5).mapToObj(view.open(PLUGINS).instances(data.sample(1))::get).toList();
    List<Shapelet> shapelets =
        List.of(
            Shapelet.of(view, KERNEL, patterns.get(2)),
            new Shapelet(
                view, KERNEL, patterns.subList(2, 3), ImmutableDoubleArray.of(1), Pooling.MEAN),
            new Shapelet(
                view, KERNEL, patterns, ImmutableDoubleArray.of(0, 0, 1, 0, 0), Pooling.WINS));
    Instances bag = view.open(PLUGINS).instances(data.sample(0));
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    double wins = 0;
    for (int i = 0; i < bag.size(); i++) {
      double[] x = bag.get(i).toArray();
      double[] distances =
          patterns.stream().mapToDouble(z -> MathArrays.distance(x, z.toArray())).toArray();
      values.accept(Math.exp(-0.2 * distances[2] * distances[2]));
      wins += distances[2] == Doubles.min(distances) ? 1 : 0;
    }
    assertThat(
            new ShapeletBank(shapelets, PLUGINS, PLUGINS.computeBackends().create(Spec.of(backend)))
                .responses(data.sample(0)))
        .containsExactly(
            new double[] {values.getMax(), values.getAverage(), Math.sqrt(wins / bag.size())},
            within(1e-5));
  }
}
