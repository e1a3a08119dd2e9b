package org.shapeletmil.boost.internal.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.WiredTrainer;
import org.shapeletmil.timeseries.Synthetic;

class LazyResponsesTest {
  private final TrainingContext context =
      WiredTrainer.wire(
              TrainingOptions.defaults(), Plugins.load(), ProgressListener.NONE, List.of())
          .start(Optional.empty(), Optional.empty());

  @ParameterizedTest
  @ValueSource(longs = {0, 4_000, 1 << 20})
  void maximaEqualBruteForceWhateverTheCacheHolds(long cacheBytes) {
    Dataset data = Synthetic.motif(8, 40, 1);
    Spec kernel = Spec.parse("gaussian:gamma=0.3");
    ViewDefinition view =
        ViewDefinition.fit(Spec.parse("windows:length=5"), data, context.plugins());
    List<Instances> bags =
        data.samples().stream().map(view.open(context.plugins())::instances).toList();
    List<Instance> patterns = IntStream.range(0, 20).mapToObj(bags.get(0)::get).toList();
    Responses responses =
        DistanceTable.scan(new ViewPlan(view, kernel), bags, patterns, true, context)
            .responses(kernel, context)
            .lazy()
            .orElseThrow()
            .apply(cacheBytes);

    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      Combination alpha =
          new Combination(
              random.ints(0, 20).distinct().limit(4).sorted().toArray(),
              random.doubles(4, -1, 1).toArray());
      int[] asked = random.ints(0, 8).distinct().limit(3).toArray();
      Responses.Maxima maxima = responses.maxima(alpha, asked);
      for (int k = 0; k < asked.length; k++) {
        Instances bag = bags.get(asked[k]);
        double[] values =
            IntStream.range(0, bag.size())
                .mapToDouble(i -> value(alpha, patterns, bag.get(i)))
                .toArray();
        assertThat(maxima.values()[k])
            .isCloseTo(Doubles.max(values), within(1e-5))
            .isCloseTo(values[maxima.instances()[k]], within(1e-5));
      }
    }
  }

  private static double value(Combination alpha, List<Instance> patterns, Instance x) {
    return IntStream.range(0, alpha.candidates().length)
        .mapToDouble(
            j ->
                alpha.coefficients()[j]
                    * Math.exp(
                        -0.3
                            * Math.pow(
                                MathArrays.distance(
                                    x.toArray(), patterns.get(alpha.candidates()[j]).toArray()),
                                2)))
        .sum();
  }
}
