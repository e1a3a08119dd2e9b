package org.shapeletmil.boost.internal.views;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;

/** The kernel of each candidate, as a model names it and as a function of the distance. */
final class CandidateKernels {
  private final IntFunction<Spec> specs;
  private final Profile[] profiles;

  /** Each candidate's exponential rate; empty if the kernel is not exponential. */
  private final float[] rates;

  CandidateKernels(IntFunction<Spec> specs, Profile[] profiles) {
    this.specs = specs;
    this.profiles = profiles;
    rates = new float[profiles[0].rate().isPresent() ? profiles.length : 0];
    for (int z = 0; z < rates.length; z++) {
      rates[z] = (float) profiles[z].rate().orElseThrow();
    }
  }

  /** Returns one kernel for all the patterns. */
  static CandidateKernels shared(Spec spec, List<Instance> patterns, Plugins plugins) {
    Kernel<?> kernel = plugins.kernels().create(spec);
    Map<Integer, Profile> byDimension = new HashMap<>();
    return new CandidateKernels(
        z -> spec,
        patterns.stream()
            .map(pattern -> byDimension.computeIfAbsent(pattern.dimension(), kernel::profile))
            .toArray(Profile[]::new));
  }

  IntFunction<Spec> specs() {
    return specs;
  }

  Profile profile(int candidate) {
    return profiles[candidate];
  }

  /** Turns rows of one distance a candidate into kernel values, in place. */
  float[] apply(float[] distances, ComputeBackend compute) {
    for (int row = 0; row < distances.length; row += profiles.length) {
      for (int z = 0; z < profiles.length; z++) {
        distances[row + z] =
            rates.length > 0
                ? distances[row + z] * rates[z]
                : (float) profiles[z].apply(distances[row + z]);
      }
    }
    if (rates.length > 0) {
      compute.exp(distances, -1);
    }
    return distances;
  }
}
