package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.kernel.WidthOption;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.timeseries.Synthetic;

class PluginKernelTest {
  private static final Dataset BAGS = Synthetic.bags(40, 3, 1);

  /** A kernel of one option, written as a plain function of it and of the squared distance. */
  private record Radial(
      String key, Optional<WidthOption> widthOption, DoubleBinaryOperator function)
      implements KernelProvider {
    @Override
    public String name() {
      return "radial";
    }

    @Override
    public String description() {
      return "a function of the distance";
    }

    @Override
    public List<Option> options() {
      return List.of(new Option(key, "1", "its width"));
    }

    @Override
    public Kernel<?> create(Options options) {
      double value = options.number(key);
      VectorKernel kernel =
          (x, z) -> function.applyAsDouble(value, Math.pow(MathArrays.distance(x, z), 2));
      return kernel;
    }
  }

  private static Model train(String preset, String option, Radial kernel, Dataset data) {
    return Toys.trainer(preset)
        .plugins(Plugins.load().with(kernel))
        .option(option, "radial")
        .build()
        .train(data);
  }

  @BothPresets
  void aPlainGaussianLearnsWhatTheBuiltInOneDoes(String preset) {
    Dataset test = Synthetic.bags(200, 3, 2);
    double builtIn =
        Toys.accuracy(Toys.trainer(preset).kernel("gaussian").build().train(BAGS), test);
    // At its default this kernel is 0 everywhere.
    Radial narrow =
        new Radial(
            "s",
            Optional.of(WidthOption.sigma("s")),
            (sigma, squared) -> Math.exp(-1e3 * squared / (sigma * sigma)));
    Model model = train(preset, "kernel", narrow, BAGS);
    assertThat(Toys.accuracy(model, test)).isGreaterThan(0.9).isCloseTo(builtIn, within(0.03));
    assertThat(model.provenance().warnings()).isEmpty();
  }

  /** No instance of these bags stands out: the classes differ only in how many are shifted. */
  private static Dataset proportions(int count, long seed) {
    Random random = new Random(seed);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < count; row++) {
      int shifted = row % 2 == 0 ? 8 : 16;
      double[][] instances = new double[24][];
      Arrays.setAll(
          instances,
          i -> random.doubles(3).map(x -> x + (i < shifted ? 2 * (i % 2) - 1 : 0)).toArray());
      data.add(Bag.of(instances), "c" + row % 2);
    }
    return data.build();
  }

  @ParameterizedTest
  @CsvSource({"kernel, gaussian", "kernel, radial", "add-kernel, radial", "weak-learner, sparse"})
  void anyKernelGetsMeanPooling(String option, String value) {
    Radial copy =
        new Radial(
            "s",
            Optional.of(WidthOption.sigma("s")),
            (sigma, squared) -> Math.exp(-1e3 * squared / (sigma * sigma)));

    Model model =
        Mil.trainer()
            .plugins(Plugins.load().with(copy))
            .option(option, value)
            .build()
            .train(proportions(40, 1));

    String kernel = value.equals("radial") ? "radial" : "gaussian";
    assertThat(model.shapelets())
        .anyMatch(one -> one.pooling() == Pooling.MEAN && one.kernel().name().equals(kernel));
    assertThat(Toys.accuracy(model, proportions(100, 2))).isGreaterThan(0.97);
  }

  @Test
  void whatANamedKernelLeavesOutIsNotedWithTheOptionThatKeepsIt() {
    Mil.Builder named = Mil.trainer().kernel("laplacian");
    assertThat(named.build().train(BAGS).provenance().notes())
        .containsExactly(
            "--kernel leaves out axes and contrasts between the classes; --add-kernel linear keeps them");

    Provenance kept = named.option("add-kernel", "linear").build().train(BAGS).provenance();

    assertThat(kept.notes()).isEmpty();
    assertThat(kept.settings()).containsKey("weight of contrasts, max");
  }

  @BothPresets
  void anUndeclaredWidthGetsAWarning(String preset) {
    DoubleBinaryOperator gaussian = (value, squared) -> Math.exp(-100 * value * squared);
    assertThat(
            train(preset, "kernel", new Radial("k", Optional.empty(), gaussian), BAGS)
                .provenance()
                .warnings())
        .anyMatch(warning -> warning.contains("looks untuned"));
    assertThat(
            train(preset, "kernel", new Radial("bandwidth", Optional.empty(), gaussian), BAGS)
                .provenance()
                .warnings())
        .anyMatch(
            warning -> warning.contains("bandwidth of the kernel 'radial' looks like a width"));
  }

  @Test
  void kernelsAndViewsJoinThePresetsOwn() {
    Radial cauchy =
        new Radial(
            "s",
            Optional.of(WidthOption.scale("s")),
            (scale, squared) -> 1 / (1 + squared / scale));
    assertThat(
            Mil.trainer()
                .plugins(Plugins.load().with(cauchy))
                .option("add-kernel", "radial")
                .build()
                .train(BAGS)
                .shapelets())
        .extracting(shapelet -> shapelet.kernel().name())
        .contains("radial", "gaussian", "linear");
    Model model = Mil.trainer().option("add-view", "vectors:scaling=standard").build().train(BAGS);
    assertThat(model.shapelets())
        .extracting(shapelet -> shapelet.view().spec().options().get("scaling"))
        .contains("standard", "range", "unit");
  }
}
