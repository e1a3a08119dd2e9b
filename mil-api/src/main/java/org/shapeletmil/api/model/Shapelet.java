package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/**
 * A learned pattern u. Its response to a sample is the best match, h(B) = max over the view's
 * instances x of the sum of {@code coefficients[j] * K(x, patterns[j])}.
 *
 * @param view how a sample becomes a bag
 * @param kernel K, with all its options
 * @param patterns the candidates that u combines; most shapelets have one
 * @param coefficients alpha, one for each pattern
 * @param pooling how the instances' values become one response; the formula above is {@link
 *     Pooling#MAX}
 */
public record Shapelet(
    ViewDefinition view,
    Spec kernel,
    List<Instance> patterns,
    ImmutableDoubleArray coefficients,
    Pooling pooling) {
  /** Checks that there is one finite coefficient for each pattern. */
  public Shapelet {
    patterns = List.copyOf(patterns);
    checkArgument(
        !patterns.isEmpty()
            && patterns.size() == coefficients.length()
            && coefficients.stream().allMatch(Double::isFinite),
        "one finite coefficient for each of at least one pattern");
  }

  /** Creates a shapelet that responds with its best match. */
  public Shapelet(
      ViewDefinition view,
      Spec kernel,
      List<Instance> patterns,
      ImmutableDoubleArray coefficients) {
    this(view, kernel, patterns, coefficients, Pooling.MAX);
  }

  /** Returns the shapelet whose response is the best match to one pattern. */
  public static Shapelet of(ViewDefinition view, Spec kernel, Instance pattern) {
    return new Shapelet(view, kernel, List.of(pattern), ImmutableDoubleArray.of(1));
  }

  /**
   * Returns the pattern with the largest coefficient, which stands for the shapelet in pictures.
   */
  public Instance leadingPattern() {
    double[] alpha = coefficients.toArray();
    return patterns.get(Doubles.indexOf(alpha, Doubles.max(alpha)));
  }
}
