package org.shapeletmil.boost.internal.committee;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;
import org.shapeletmil.api.kernel.Profile;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.view.View;
import org.shapeletmil.boost.internal.fit.Algebra;

/**
 * The pattern z of a shapelet exp(-rate |x - z|²) while it is learned, with its best match x in
 * each sample.
 */
final class MovingPattern {
  private final int column;
  private final Shapelet start;
  private final View view;
  private final double rate;
  private final double[] pattern;
  private List<double[]> matches = List.of();

  private MovingPattern(int column, Shapelet start, View view, double rate) {
    this.column = column;
    this.start = start;
    this.view = view;
    this.rate = rate;
    pattern = start.leadingPattern().toArray();
  }

  /** Returns the pattern of the shapelet at a position in the model, if it is of that form. */
  static Optional<MovingPattern> of(int column, Shapelet shapelet, TrainingContext context) {
    Profile profile =
        context
            .plugins()
            .kernels()
            .create(shapelet.kernel())
            .profile(shapelet.leadingPattern().dimension());
    boolean movable =
        shapelet.pooling() == Pooling.MAX
            && shapelet.coefficients().equals(ImmutableDoubleArray.of(1))
            && shapelet.leadingPattern() instanceof Instance.Dense
            && profile.measure() == Measure.SQUARED_EUCLIDEAN
            && profile.rate().isPresent();
    return movable
        ? Optional.of(
            new MovingPattern(
                column,
                shapelet,
                shapelet.view().open(context.plugins()),
                profile.rate().getAsDouble()))
        : Optional.empty();
  }

  int column() {
    return column;
  }

  Shapelet shapelet() {
    return Shapelet.of(start.view(), start.kernel(), new Instance.Dense(Algebra.toFloats(pattern)));
  }

  void match(List<Sample> samples, ComputeBackend compute) {
    PatternScanner scanner = compute.scanner(Measure.SQUARED_EUCLIDEAN, shapelet().patterns());
    matches =
        samples.stream()
            .map(view::instances)
            .map(bag -> bag.get(scanner.matches(bag).instances()[0]).toArray())
            .toList();
  }

  /** Writes its response into each sample's row. */
  void respond(List<float[]> responses) {
    for (int i = 0; i < matches.size(); i++) {
      responses.get(i)[column] = (float) similarity(matches.get(i));
    }
  }

  /** Moves by a share of the kernel's width, so as to raise each sample's response by its pull. */
  void move(double[] pulls, double share) {
    double[] direction = new double[pattern.length];
    for (int i = 0; i < pulls.length; i++) {
      Algebra.addScaled(
          direction,
          pulls[i] * similarity(matches.get(i)),
          MathArrays.ebeSubtract(matches.get(i), pattern));
    }
    double length = Math.sqrt(Algebra.dot(direction, direction));
    if (length > 0) {
      Algebra.addScaled(pattern, share / Math.sqrt(rate) / length, direction);
    }
  }

  private double similarity(double[] match) {
    double distance = MathArrays.distance(match, pattern);
    return StrictMath.exp(-rate * distance * distance);
  }
}
