package org.shapeletmil.boost.internal.views;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;
import org.shapeletmil.boost.internal.fit.Algebra;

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
 *     bytes; absent for other poolings than the best match, and once the bags have been let go
 */
public record ResponseTable(
    ViewDefinition view,
    List<Instance> patterns,
    IntFunction<Spec> kernels,
    Pooling pooling,
    float[][] responses,
    float[][] minima,
    Optional<LongFunction<Responses>> lazy) {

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

  /** Returns the responses that the candidates give as shapelets of a model. */
  static ResponseTable pooled(
      ViewPlan plan,
      List<Instance> patterns,
      IntFunction<Spec> kernels,
      Pooling pooling,
      List<Sample> samples,
      TrainingContext context) {
    float[][] responses = new float[samples.size()][];
    ResponseTable table =
        new ResponseTable(
            plan.view(), patterns, kernels, pooling, responses, new float[0][], Optional.empty());
    ShapeletBank bank =
        new ShapeletBank(
            IntStream.range(0, patterns.size())
                .mapToObj(z -> table.shapelet(Combination.oneHot(z, 1)))
                .toList(),
            context.plugins(),
            context.compute());
    context
        .workers()
        .forEach(
            responses.length,
            row -> {
              responses[row] = Algebra.toFloats(bank.responses(samples.get(row)));
              plan.requireFinite(responses[row]);
            });
    return table;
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
