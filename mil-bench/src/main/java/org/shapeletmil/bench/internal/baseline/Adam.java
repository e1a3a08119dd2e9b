package org.shapeletmil.bench.internal.baseline;

/** Adaptive gradient steps for one array of parameters (Kingma and Ba 2015). */
final class Adam {
  private static final double MEAN_DECAY = 0.9;
  private static final double SQUARE_DECAY = 0.99;
  private static final double FLOOR = 1e-12;

  private final double[] values;
  private final double[] gradient;
  private final double[] mean;
  private final double[] square;
  private int steps;

  /** Takes over the array of starting values. */
  Adam(double[] values) {
    this.values = values;
    gradient = new double[values.length];
    mean = new double[values.length];
    square = new double[values.length];
  }

  /** Returns the live parameters. */
  double[] values() {
    return values;
  }

  /** Returns the live array to which the next step's gradient is added. */
  double[] gradient() {
    return gradient;
  }

  /** Moves each parameter by about {@code rate} at most, and clears the gradient. */
  void step(double rate) {
    steps++;
    double meanScale = 1 / (1 - StrictMath.pow(MEAN_DECAY, steps));
    double squareScale = 1 / (1 - StrictMath.pow(SQUARE_DECAY, steps));
    for (int j = 0; j < values.length; j++) {
      mean[j] += (1 - MEAN_DECAY) * (gradient[j] - mean[j]);
      square[j] += (1 - SQUARE_DECAY) * (gradient[j] * gradient[j] - square[j]);
      values[j] -= rate * mean[j] * meanScale / (Math.sqrt(square[j] * squareScale) + FLOOR);
      gradient[j] = 0;
    }
  }
}
