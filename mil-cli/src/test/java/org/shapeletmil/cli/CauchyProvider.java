package org.shapeletmil.cli;

import java.util.stream.IntStream;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.KernelProvider;
import org.shapeletmil.api.kernel.VectorKernel;
import org.shapeletmil.api.plugin.Options;

/** A plug-in kernel that is not registered as a service until a test packs it into a jar. */
public final class CauchyProvider implements KernelProvider {
  @Override
  public String name() {
    return "cauchy";
  }

  @Override
  public String description() {
    return "1 / (1 + squared distance)";
  }

  @Override
  public Kernel<?> create(Options options) {
    return (VectorKernel)
        (x, z) ->
            1 / (1 + IntStream.range(0, x.length).mapToDouble(j -> Math.pow(x[j] - z[j], 2)).sum());
  }
}
