package org.shapeletmil.boost.internal.views;

import java.util.Arrays;
import java.util.Optional;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.WidthOption;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/**
 * A kernel whose width the user left to the preset. Widths are reckoned as sharpness, the factor of
 * the distance, whatever the kernel's own option means.
 *
 * @param kernel the kernel, without its width
 * @param option the option that holds it
 */
public record OpenWidth(Spec kernel, WidthOption option) {
  /** Returns the kernel's width, if it declares one that the spec does not set. */
  public static Optional<OpenWidth> of(Spec kernel, Plugins plugins) {
    return declared(kernel, plugins)
        .filter(option -> !kernel.has(option.key()))
        .map(option -> new OpenWidth(kernel, option));
  }

  static Optional<WidthOption> declared(Spec kernel, Plugins plugins) {
    return ((KernelProvider) plugins.kernels().provider(kernel.name())).widthOption();
  }

  /** Returns the kernel at a sharpness. */
  public Spec at(double sharpness) {
    return kernel.with(
        option.key(),
        option.power() == 1 ? sharpness : StrictMath.pow(sharpness, 1 / option.power()));
  }

  /** Three digits are plenty, and keep rounding in the data from changing the model. */
  static double rounded(double sharpness) {
    double unit = Math.pow(10, 2 - Math.floor(Math.log10(sharpness)));
    return Math.rint(sharpness * unit) / unit;
  }

  /**
   * Returns the sharpness at which a vector kernel falls to 1/e of its peak at this squared
   * distance, so that a grid for the Gaussian kernel suits it too; 1 if it has no such point.
   */
  public double unit(int dimension, double squaredDistance, Plugins plugins) {
    float[] away = new float[dimension];
    Arrays.fill(away, (float) Math.sqrt(squaredDistance / dimension));
    Instance x = new Instance.Dense(away);
    Instance z = new Instance.Dense(new float[dimension]);
    return rounded(
        Falloff.solve(
                sharpness -> Falloff.between(plugins.kernels().create(at(sharpness)), x, z), 1)
            .orElse(1));
  }
}
