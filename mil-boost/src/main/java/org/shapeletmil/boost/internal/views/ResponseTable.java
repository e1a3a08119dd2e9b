package org.shapeletmil.boost.internal.views;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/**
 * The responses of one view's one-hot shapelets, +e_z and perhaps -e_z, to every training bag.
 *
 * @param view the view
 * @param patterns the candidates
 * @param kernels each candidate's kernel
 * @param pooling how kernel values became responses
 * @param responses by bag and then by candidate
 * @param minima the smallest kernel values likewise, or no rows if they were not kept
 * @param lazy gives a weak learner all kernel values on demand, with a cache of at most so many
 *     bytes; absent once the bags have been let go
 */
public record ResponseTable(
    ViewDefinition view,
    List<Instance> patterns,
    IntFunction<Spec> kernels,
    Pooling pooling,
    float[][] responses,
    float[][] minima,
    Optional<LongFunction<Responses>> lazy) {
  private static final int INSTANCES_PER_BLOCK = 256;

  static ResponseTable ofBestMatches(
      DistanceTable distances, CandidateKernels kernels, TrainingContext context) {
    UnaryOperator<float[][]> values =
        rows ->
            Arrays.stream(rows)
                .map(row -> kernels.apply(row.clone(), context.compute()))
                .toArray(float[][]::new);
    return new ResponseTable(
        distances.plan().view(),
        distances.patterns(),
        kernels.specs(),
        Pooling.MAX,
        values.apply(distances.nearest()),
        values.apply(distances.farthest()),
        Optional.of(cacheBytes -> new LazyResponses(distances, kernels, cacheBytes, context)));
  }

  /** Returns the mean kernel values on some bags, for the candidates of a table of other bags. */
  static PendingTable ofMeans(
      DistanceTable probe, CandidateKernels kernels, int bags, TrainingContext context) {
    float[][] means = new float[bags][];
    return new PendingTable(
        (bag, position) -> means[position] = means(probe, kernels, bag, context.compute()),
        () ->
            new ResponseTable(
                probe.plan().view(),
                probe.patterns(),
                kernels.specs(),
                Pooling.MEAN,
                means,
                new float[0][],
                Optional.empty()));
  }

  private static float[] means(
      DistanceTable probe, CandidateKernels kernels, Instances bag, ComputeBackend compute) {
    float[] means = new float[probe.patterns().size()];
    for (int from = 0; from < bag.size(); from += INSTANCES_PER_BLOCK) {
      float[] block =
          kernels.apply(
              probe
                  .scanner()
                  .distances(bag, from, Math.min(bag.size(), from + INSTANCES_PER_BLOCK)),
              compute);
      for (int row = 0; row < block.length; row += means.length) {
        for (int z = 0; z < means.length; z++) {
          means[z] += block[row + z];
        }
      }
    }
    for (int z = 0; z < means.length; z++) {
      means[z] /= (float) bag.size();
    }
    probe.plan().requireFinite(means);
    return means;
  }

  /** Returns this table without its hold on the bags. */
  public ResponseTable withoutBags() {
    return new ResponseTable(view, patterns, kernels, pooling, responses, minima, Optional.empty());
  }

  /** Returns a combination of the candidates as a model holds it. */
  public Shapelet shapelet(Combination alpha) {
    return new Shapelet(
        view,
        kernels.apply(alpha.candidates()[0]),
        Arrays.stream(alpha.candidates()).mapToObj(patterns::get).toList(),
        ImmutableDoubleArray.copyOf(alpha.coefficients()),
        pooling);
  }
}
