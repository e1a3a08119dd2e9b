package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/** Views that share their first step see what each would see alone. */
class SharedViewsTest {
  @ParameterizedTest
  @EnumSource(names = {"SERIES", "BAGS"})
  void aShapeletRespondsInAModelAsItDoesAlone(DataKind kind) {
    Random random = new Random(1);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < 30; row++) {
      data.add(noise(kind, random), "c" + row % 3);
    }
    Model model = Toys.trainer("auto").option("members", 40).build().train(data.build());
    Sample sample = noise(kind, random);
    double[] together = model.responses(sample);
    Plugins plugins = Plugins.load();

    assertThat(model.shapelets().stream().map(Shapelet::view).distinct()).hasSizeGreaterThan(1);
    for (int s = 0; s < together.length; s++) {
      Shapelet one = model.shapelets().get(s);
      if (one.pooling() != Pooling.WINS) {
        ShapeletBank alone =
            new ShapeletBank(
                List.of(one), plugins, plugins.computeBackends().create(Spec.of("auto")));
        assertThat(together[s])
            .as("%s", one.view().spec())
            .isCloseTo(alone.responses(sample)[0], within(1e-4));
      }
    }
  }

  private static Sample noise(DataKind kind, Random random) {
    double[][] rows =
        Stream.generate(() -> random.doubles(80).toArray()).limit(3).toArray(double[][]::new);
    return kind == DataKind.BAGS ? Bag.of(rows) : Series.ofChannels(rows);
  }
}
