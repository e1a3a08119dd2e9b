package org.shapeletmil.boost.internal.views;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.shapeletmil.api.kernel.Kernel;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;

/** The responses of one view's one-hot shapelets, +e_z and perhaps -e_z, to every training bag. */
public final class ResponseTable {
  private final CandidateSet set;
  private final IntFunction<Spec> specOf;
  private final Kernel<?> kernel;
  private final Profile[] profiles;

  /** Each candidate's exponential rate; empty if the kernel is not exponential. */
  private final float[] rates;

  private final TrainingContext context;
  private final float[][] maxima;
  private final float[][] minima;

  /** Each candidate has its profile, and its kernel as a model names it. */
  ResponseTable(
      CandidateSet set,
      Kernel<?> kernel,
      Profile[] profiles,
      IntFunction<Spec> specOf,
      TrainingContext context) {
    this.set = set;
    this.kernel = kernel;
    this.profiles = profiles;
    this.specOf = specOf;
    this.context = context;
    rates = new float[profiles[0].rate().isPresent() ? profiles.length : 0];
    for (int z = 0; z < rates.length; z++) {
      rates[z] = (float) profiles[z].rate().orElseThrow();
    }
    maxima =
        Arrays.stream(set.nearest())
            .map(row -> toKernelValues(row.clone()))
            .toArray(float[][]::new);
    minima =
        Arrays.stream(set.farthest())
            .map(row -> toKernelValues(row.clone()))
            .toArray(float[][]::new);
  }

  /** Returns the number of candidates. */
  public int candidates() {
    return profiles.length;
  }

  /** Returns each candidate's largest kernel value, by bag and then by candidate. */
  public float[][] maxima() {
    return maxima;
  }

  /** Returns the smallest kernel values likewise, or no rows if they were not kept. */
  public float[][] minima() {
    return minima;
  }

  /** Returns all kernel values on demand, with a cache of at most this many bytes. */
  public Responses lazy(long cacheBytes) {
    return new LazyResponses(set, this, cacheBytes, context);
  }

  /** Returns a combination of the candidates as a model holds it. */
  public Shapelet shapelet(Combination alpha) {
    return new Shapelet(
        set.view(),
        specOf.apply(alpha.candidates()[0]),
        Arrays.stream(alpha.candidates()).mapToObj(set.patterns()::get).toList(),
        ImmutableDoubleArray.copyOf(alpha.coefficients()));
  }

  Kernel<?> kernel() {
    return kernel;
  }

  Profile profile(int candidate) {
    return profiles[candidate];
  }

  /** Turns one distance a candidate into kernel values, in place. */
  float[] toKernelValues(float[] distances) {
    if (rates.length == 0) {
      for (int z = 0; z < distances.length; z++) {
        distances[z] = (float) profiles[z].apply(distances[z]);
      }
    } else {
      for (int z = 0; z < distances.length; z++) {
        distances[z] *= rates[z];
      }
      context.compute().exp(distances, -1);
    }
    return distances;
  }
}
