package org.shapeletmil.examples.kernel;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.WidthOption;
import org.shapeletmil.api.plugin.Option;
import org.shapeletmil.api.plugin.Options;

/** Names the kernel and its options. A file in META-INF/services lists this class. */
public final class CauchyProvider implements KernelProvider {
  @Override
  public String name() {
    return "cauchy";
  }

  @Override
  public String description() {
    return "1 / (1 + mean squared difference / scale)";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("scale", "1", "the mean squared difference at which K is 1/2"));
  }

  /** Lets the presets set the width from the data. */
  @Override
  public Optional<WidthOption> widthOption() {
    return Optional.of(WidthOption.scale("scale"));
  }

  @Override
  public Kernel<?> create(Options options) {
    return new CauchyKernel(options.number("scale"));
  }
}
