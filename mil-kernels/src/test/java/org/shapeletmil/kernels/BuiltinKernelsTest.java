package org.shapeletmil.kernels;

import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.testkit.KernelContract;

@ParameterizedClass
@ValueSource(
    strings = {
      "gaussian",
      "gaussian:gamma=0.3,mean=true",
      "laplacian:gamma=0.2",
      "linear",
      "euclidean:mean=true",
      "polynomial",
      "polynomial:degree=2,mean=false",
      "fourier",
      "dtw:mean=true",
      "dtak",
      "gak:sigma=2",
      "gak:band=0.2,mean=true",
      "hamming:mean=true",
      "spectrum:k=2",
      "mismatch",
      "mismatch:k=4,mismatches=2,alphabet=20",
      "subsequence"
    })
class BuiltinKernelsTest extends KernelContract {
  @Parameter String spec;

  @Override
  protected Provider<Kernel<?>> provider() {
    return Plugins.load().kernels().provider(spec().name());
  }

  @Override
  protected Spec spec() {
    return Spec.parse(spec);
  }

  @Override
  protected int extraPatternLength() {
    return spec.equals("fourier") ? 1 : 0;
  }
}
