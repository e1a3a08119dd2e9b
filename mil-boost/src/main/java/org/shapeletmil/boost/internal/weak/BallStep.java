package org.shapeletmil.boost.internal.weak;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.learn.Responses;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.SocpSolver;

/** A DC step under a bound on a Euclidean norm, as a cone program with lazy points. */
final class BallStep implements ConvexStep {
  /** A bag up to this size enters whole, which saves rounds of solving. */
  private static final int SMALL_BAG = 16;

  private final Responses responses;
  private final WeightedBags negatives;
  private final Coordinates coordinates;
  private final SocpSolver solver;

  /** For each negative bag, the features of its included instances. */
  private final List<Map<Integer, double[]>> points = new ArrayList<>();

  BallStep(
      Responses responses, WeightedBags negatives, Coordinates coordinates, SocpSolver solver) {
    this.responses = responses;
    this.negatives = negatives;
    this.coordinates = coordinates;
    this.solver = solver;
    for (int b = 0; b < negatives.size(); b++) {
      points.add(new LinkedHashMap<>());
      int instances = responses.instances(negatives.bags()[b]);
      for (int instance = 0; instances <= SMALL_BAG && instance < instances; instance++) {
        add(b, instance);
      }
    }
  }

  @Override
  public boolean include(int[] maximisers) {
    boolean changed = false;
    for (int b = 0; b < maximisers.length; b++) {
      if (!points.get(b).containsKey(maximisers[b])) {
        add(b, maximisers[b]);
        changed = true;
      }
    }
    return changed;
  }

  private void add(int b, int instance) {
    points.get(b).put(instance, coordinates.feature(responses.row(negatives.bags()[b], instance)));
  }

  @Override
  public Optional<Minimum> minimise(double[] target) {
    List<BallProgram.Group> groups = new ArrayList<>();
    for (int b = 0; b < negatives.size(); b++) {
      groups.add(
          new BallProgram.Group(negatives.weights()[b], List.copyOf(points.get(b).values())));
    }
    BallProgram program = new BallProgram(coordinates.feature(target), groups);
    double[] direction = solver.solve(program).direction();
    double value = program.valueAt(direction);
    return value < 0
        ? Vectors.combination(coordinates.alpha(direction), 0).map(at -> new Minimum(at, value))
        : Optional.empty();
  }
}
