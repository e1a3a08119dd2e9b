package org.shapeletmil.boost.internal.views;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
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
  private final Spec spec;
  private final Kernel<?> kernel;
  private final Profile[] profiles;
  private final boolean oneProfile;
  private final TrainingContext context;
  private final float[][] maxima;
  private final float[][] minima;

  ResponseTable(CandidateSet set, Spec spec, TrainingContext context) {
    this.set = set;
    this.spec = spec;
    this.context = context;
    kernel = context.plugins().kernels().create(spec);
    Map<Integer, Profile> byDimension = new HashMap<>();
    profiles =
        set.patterns().stream()
            .map(pattern -> byDimension.computeIfAbsent(pattern.dimension(), kernel::profile))
            .toArray(Profile[]::new);
    oneProfile = byDimension.size() == 1;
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
        spec,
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
    if (oneProfile) {
      profiles[0].applyAll(distances, context.compute());
    } else {
      float[] one = new float[1];
      for (int z = 0; z < distances.length; z++) {
        one[0] = distances[z];
        profiles[z].applyAll(one, context.compute());
        distances[z] = one[0];
      }
    }
    return distances;
  }
}
