package org.shapeletmil.api.solver;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/**
 * Solves a {@link BallProgram} through its dual: minimise the length of the residual v, the target
 * minus a weighted mixture of each group's points. The optimum is -|v| at u = v / |v|, and v = 0
 * means that no direction beats u = 0.
 *
 * <p>Pairwise steps within each group find the points that matter, and conjugate gradients over
 * those points deal with nearly parallel ones.
 *
 * @deprecated This is the framework's own algorithm. It keeps working, but programs should ask
 *     {@code Plugins.socpSolvers()} for the solver {@code builtin}.
 */
@Deprecated(since = "1.1.0")
public final class BallDual {
  /** The duality gap at which to stop, relative to {@link #size}. */
  private static final double GAP = 1e-8;

  private static final int MOST_SWEEPS = 2_000;
  private static final int SWEEPS_BETWEEN_POLISHES = 4;
  private static final int MOST_POLISH_STEPS = 60;

  private final BallProgram program;
  private final List<BallProgram.Group> groups;
  private final double[][] mixtures;
  private final double[] residual;

  private BallDual(BallProgram program) {
    this.program = program;
    groups = program.groups();
    mixtures = new double[groups.size()][];
    for (int g = 0; g < mixtures.length; g++) {
      mixtures[g] = new double[groups.get(g).points().size()];
      mixtures[g][0] = 1;
    }
    residual = residual(program, mixtures);
  }

  /** Returns the best solution found, with its mixtures. It is not verified. */
  public static BallSolution solve(BallProgram program) {
    return new BallDual(program).run();
  }

  private BallSolution run() {
    double tolerance = GAP * size(program);
    double[] direction = new double[residual.length];
    double value = 0;
    int sweep = 0;
    while (sweep < MOST_SWEEPS && value + length(residual) > tolerance) {
      sweep++;
      double gap = 0;
      for (int g = 0; g < mixtures.length; g++) {
        gap += improve(groups.get(g), mixtures[g]);
      }
      boolean due = sweep % SWEEPS_BETWEEN_POLISHES == 0;
      if (due) {
        polish();
      }
      double length = length(residual);
      if (length > 0 && (due || gap <= tolerance * length)) {
        double[] unit = new double[residual.length];
        addScaled(1 / length, residual, unit);
        double reached = program.valueAt(unit);
        if (reached < value) {
          value = reached;
          direction = unit;
        }
      }
    }
    return new BallSolution(direction, mixtures, OptionalLong.of(sweep));
  }

  /** Moves mass from a group's worst used point to its best, and returns the group's gap before. */
  private double improve(BallProgram.Group group, double[] mixture) {
    int best = 0;
    int worst = 0;
    double highest = Double.NEGATIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    double mean = 0;
    for (int p = 0; p < mixture.length; p++) {
      double score = dot(group.points().get(p), residual);
      mean += mixture[p] * score;
      if (score > highest) {
        best = p;
        highest = score;
      }
      if (mixture[p] > 0 && score < lowest) {
        worst = p;
        lowest = score;
      }
    }
    if (highest > lowest) {
      double[] difference = group.points().get(best).clone();
      addScaled(-1, group.points().get(worst), difference);
      double curvature = group.weight() * dot(difference, difference);
      double mass = Math.min(mixture[worst], (highest - lowest) / curvature);
      mixture[worst] -= mass;
      mixture[best] += mass;
      addScaled(-mass * group.weight(), difference, residual);
    }
    return group.weight() * (highest - mean);
  }

  /** Runs conjugate gradients over the points in use, and restarts when one drops out. */
  private void polish() {
    double[][] gradient = zeros();
    double[][] search = zeros();
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_POLISH_STEPS; step++) {
      double squared = 0;
      for (int g = 0; g < mixtures.length; g++) {
        squared += project(g, gradient[g]);
      }
      double[] change = new double[residual.length];
      double room = Double.POSITIVE_INFINITY;
      for (int g = 0; g < mixtures.length; g++) {
        room = Math.min(room, steer(g, gradient[g], squared / previous, search[g], change));
      }
      double free = dot(change, residual) / dot(change, change);
      if (!(free > 0 && Double.isFinite(room) && squared > 0)) {
        return;
      }
      advance(search, Math.min(free, room));
      addScaled(-Math.min(free, room), change, residual);
      previous = free < room ? squared : Double.POSITIVE_INFINITY;
    }
  }

  /** Sets a group's scores of the points in use, less their mean; returns their squared length. */
  private double project(int g, double[] gradient) {
    double[] mixture = mixtures[g];
    int used = 0;
    for (double share : mixture) {
      used += share > 0 ? 1 : 0;
    }
    Arrays.fill(gradient, 0);
    if (used < 2) {
      return 0;
    }
    double mean = 0;
    for (int p = 0; p < mixture.length; p++) {
      gradient[p] = mixture[p] > 0 ? dot(groups.get(g).points().get(p), residual) : 0;
      mean += gradient[p] / used;
    }
    for (int p = 0; p < mixture.length; p++) {
      gradient[p] -= mixture[p] > 0 ? mean : 0;
    }
    return dot(gradient, gradient);
  }

  /** Updates a group's search direction, adds its effect to {@code change}, returns its room. */
  private double steer(int g, double[] gradient, double memory, double[] search, double[] change) {
    // The heaviest point balances the others exactly: a long step would magnify any remainder.
    int heaviest = Doubles.indexOf(mixtures[g], Doubles.max(mixtures[g]));
    double others = 0;
    for (int p = 0; p < search.length; p++) {
      search[p] = mixtures[g][p] > 0 && p != heaviest ? gradient[p] + memory * search[p] : 0;
      others += search[p];
    }
    search[heaviest] = -others;
    double room = Double.POSITIVE_INFINITY;
    for (int p = 0; p < search.length; p++) {
      if (search[p] != 0) {
        addScaled(search[p], groups.get(g).points().get(p), change);
      }
      if (search[p] < 0) {
        room = Math.min(room, -mixtures[g][p] * groups.get(g).weight() / search[p]);
      }
    }
    return room;
  }

  private void advance(double[][] search, double step) {
    for (int g = 0; g < mixtures.length; g++) {
      double weight = groups.get(g).weight();
      for (int p = 0; p < search[g].length; p++) {
        boolean emptied = search[g][p] < 0 && -mixtures[g][p] * weight / search[g][p] <= step;
        mixtures[g][p] = emptied ? 0 : mixtures[g][p] + step * search[g][p] / weight;
      }
    }
  }

  private double[][] zeros() {
    return Arrays.stream(mixtures).map(row -> new double[row.length]).toArray(double[][]::new);
  }

  static double[] residual(BallProgram program, double[][] mixtures) {
    double[] residual = program.target().clone();
    for (int g = 0; g < mixtures.length; g++) {
      BallProgram.Group group = program.groups().get(g);
      for (int p = 0; p < mixtures[g].length; p++) {
        if (mixtures[g][p] != 0) {
          addScaled(-group.weight() * mixtures[g][p], group.points().get(p), residual);
        }
      }
    }
    return residual;
  }

  /** Returns a bound on the objective's terms, which tolerances are relative to. */
  static double size(BallProgram program) {
    double size = length(program.target());
    for (BallProgram.Group group : program.groups()) {
      size +=
          group.weight() * group.points().stream().mapToDouble(BallDual::length).max().orElse(0);
    }
    return size;
  }

  static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Four sums, because one would wait for each addition in turn. */
  static double dot(double[] x, double[] y) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j + 3 < x.length; j += 4) {
      a += x[j] * y[j];
      b += x[j + 1] * y[j + 1];
      c += x[j + 2] * y[j + 2];
      d += x[j + 3] * y[j + 3];
    }
    for (; j < x.length; j++) {
      a += x[j] * y[j];
    }
    return a + b + c + d;
  }

  private static void addScaled(double factor, double[] x, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * x[j];
    }
  }
}
