package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.kernel.WidthOption;
import org.shapeletmil.api.model.Model;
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
