package org.shapeletmil.bench.internal.baseline;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.kernel.Measure;
import org.shapeletmil.api.kernel.PatternScanner;

/**
 * Minimises the summed logistic loss plus lambda |w|^2 over shapelets and weights together. A
 * shapelet's feature is minus the root mean squared distance to its nearest window, in units of the
 * data's spread and less its mean over the training series; the gradient flows through that window.
 */
final class ShapeletDescent {
  private static final double WEIGHT_RATE = 0.1;

  /** As a share of the data's spread. */
  private static final double PATTERN_RATE = 0.03;

  /** Keeps the slope of the square root finite at an exact match, as a share of the spread. */
  private static final double LEAST_DISTANCE = 1e-3;

  /** One series' nearest window and response, by shapelet. */
  private record Matches(int[] windows, double[] responses) {}

  private final Job job;
  private final List<SeriesWindows> views;
  private final int[] rows;
  private final double penalty;
  private final double spread;
  private final List<Adam> patterns = new ArrayList<>();

  /** The shapelets of view v are those from {@code firsts[v]} up to {@code firsts[v + 1]}. */
  private final int[] firsts;

  private final List<Adam> weights;
  private final Adam biases;
  private final double[] meanResponses;

  /**
   * Prepares a descent on some of the series.
   *
   * @param start the first patterns of each view
   */
  ShapeletDescent(
      Job job, List<SeriesWindows> views, List<List<Instance>> start, int[] rows, double penalty) {
    this.job = job;
    this.views = views;
    this.rows = rows;
    this.penalty = penalty;
    spread = spread(views, rows);
    firsts = new int[views.size() + 1];
    for (int v = 0; v < views.size(); v++) {
      start.get(v).forEach(pattern -> patterns.add(new Adam(pattern.toArray())));
      firsts[v + 1] = patterns.size();
    }
    weights =
        Stream.generate(() -> new Adam(new double[patterns.size()])).limit(job.problems()).toList();
    biases = new Adam(new double[job.problems()]);
    meanResponses = new double[patterns.size()];
  }

  /** Takes at least one step, at a rate that falls to nothing, and returns how many it took. */
  @CanIgnoreReturnValue
  int run(int steps, BooleanSupplier stop) {
    int done = 0;
    do {
      step(1 - (double) done++ / steps);
    } while (done < steps && !stop.getAsBoolean());
    return done;
  }

  List<Instance> patterns(int view) {
    return patterns.subList(firsts[view], firsts[view + 1]).stream()
        .<Instance>map(
            pattern -> new Instance.Dense(Floats.toArray(Doubles.asList(pattern.values()))))
        .toList();
  }

  /** Returns the weights of the raw responses, by problem. */
  double[][] weights() {
    return weights.stream()
        .map(
            ofProblem -> Arrays.stream(ofProblem.values()).map(weight -> weight / spread).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the biases that go with {@link #weights}. */
  double[] biases() {
    return outputs(new double[patterns.size()]);
  }

  /** Returns the outputs for any series, by problem. */
  double[][] outputs(int[] series) {
    return match(series).stream()
        .map(matches -> outputs(matches.responses()))
        .toArray(double[][]::new);
  }

  private double[] outputs(double[] responses) {
    double[] outputs = biases.values().clone();
    for (int p = 0; p < outputs.length; p++) {
      double[] ofProblem = weights.get(p).values();
      for (int s = 0; s < responses.length; s++) {
        outputs[p] += ofProblem[s] * (responses[s] - meanResponses[s]) / spread;
      }
    }
    return outputs;
  }

  private void step(double rate) {
    List<Matches> matches = match(rows);
    Arrays.fill(meanResponses, 0);
    matches.forEach(
        m -> Arrays.setAll(meanResponses, s -> meanResponses[s] + m.responses()[s] / rows.length));
    double[][] pulls = new double[rows.length][];
    Arrays.setAll(pulls, i -> addWeightGradient(rows[i], matches.get(i).responses()));
    for (int v = 0; v < views.size(); v++) {
      for (int s = firsts[v]; s < firsts[v + 1]; s++) {
        addPatternGradient(views.get(v), s, matches, pulls);
      }
    }
    for (Adam ofProblem : weights) {
      Arrays.setAll(
          ofProblem.gradient(), s -> ofProblem.gradient()[s] + 2 * penalty * ofProblem.values()[s]);
      ofProblem.step(rate * WEIGHT_RATE);
    }
    biases.step(rate * WEIGHT_RATE);
    patterns.forEach(pattern -> pattern.step(rate * PATTERN_RATE * spread));
  }

  /** Adds one series' share, and returns its loss's derivative by each feature. */
  private double[] addWeightGradient(int row, double[] responses) {
    double[] outputs = outputs(responses);
    double[] pulls = new double[responses.length];
    for (int p = 0; p < outputs.length; p++) {
      int sign = job.sign(p, row);
      double slope = -sign * job.weight(row) / (1 + StrictMath.exp(sign * outputs[p]));
      Adam ofProblem = weights.get(p);
      biases.gradient()[p] += slope;
      for (int s = 0; s < responses.length; s++) {
        ofProblem.gradient()[s] += slope * (responses[s] - meanResponses[s]) / spread;
        pulls[s] += slope * ofProblem.values()[s];
      }
    }
    return pulls;
  }

  private void addPatternGradient(
      SeriesWindows view, int shapelet, List<Matches> matches, double[][] pulls) {
    double[] pattern = patterns.get(shapelet).values();
    double[] gradient = patterns.get(shapelet).gradient();
    // Every feature holds the mean response too, and so every series pulls on it.
    double meanPull = Arrays.stream(pulls).mapToDouble(pull -> pull[shapelet]).sum() / rows.length;
    for (int i = 0; i < rows.length; i++) {
      double distance = Math.max(-matches.get(i).responses()[shapelet], LEAST_DISTANCE * spread);
      double factor = (pulls[i][shapelet] - meanPull) / (distance * pattern.length);
      float[] window =
          ((Instance.Dense) view.bags().get(rows[i]).get(matches.get(i).windows()[shapelet]))
              .values();
      for (int j = 0; j < pattern.length; j++) {
        gradient[j] += factor * (window[j] - pattern[j]);
      }
    }
  }

  private List<Matches> match(int[] series) {
    List<PatternScanner> scanners =
        IntStream.range(0, views.size())
            .mapToObj(v -> job.context().compute().scanner(Measure.SQUARED_EUCLIDEAN, patterns(v)))
            .toList();
    return job.context()
        .workers()
        .map(
            series.length,
            i -> {
              Matches matches = new Matches(new int[patterns.size()], new double[patterns.size()]);
              for (int v = 0; v < views.size(); v++) {
                findNearest(scanners.get(v), v, views.get(v).bags().get(series[i]), matches);
              }
              return matches;
            });
  }

  private void findNearest(PatternScanner scanner, int view, Instances bag, Matches matches) {
    int first = firsts[view];
    PatternScanner.Matches found = scanner.matches(bag);
    float[] nearest = found.distances();
    System.arraycopy(found.instances(), 0, matches.windows(), first, nearest.length);

    for (int k = 0; k < nearest.length; k++) {
      matches.responses()[first + k] =
          -Math.sqrt((double) nearest[k] / patterns.get(first + k).values().length);
    }
  }

  /** Returns the root mean square of the windows, which their view has centred; 1 if that is 0. */
  private static double spread(List<SeriesWindows> views, int[] rows) {
    double meanSquare =
        views.stream()
            .flatMap(
                view -> Arrays.stream(rows).mapToObj(row -> (DenseInstances) view.bags().get(row)))
            .flatMapToDouble(
                bag ->
                    IntStream.range(0, bag.size())
                        .mapToDouble(i -> bag.squaredNorms()[i] / bag.dimension()))
            .average()
            .orElseThrow();
    return meanSquare > 0 ? Math.sqrt(meanSquare) : 1;
  }
}
