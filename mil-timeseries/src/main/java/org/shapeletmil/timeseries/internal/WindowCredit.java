package org.shapeletmil.timeseries.internal;

import java.util.List;
import org.shapeletmil.api.instance.DenseInstances;

/**
 * Hands the credit of windows on to their time steps. Most of a window's credit lies evenly over
 * its span. The rest follows the squared deviations of its values, so that a spike gets more than
 * the quiet steps around it.
 */
final class WindowCredit {
  private static final double BY_DEVIATION = 0.25;

  private WindowCredit() {}

  /** Adds the credit of windows that hold the given channels, one after the other. */
  static void spread(
      List<WindowedChannel> channels,
      DenseInstances windows,
      double[] credit,
      double[][] importance) {
    WindowShape shape = channels.get(0).shape();
    int steps = importance[0].length;
    // A series shorter than a window is extended, and those values stand for no step.
    boolean whole = shape.span() <= steps;
    int span = Math.min(steps, shape.span());
    int cell = shape.lookahead() + 1;
    int first = shape.start(steps, 0);
    // Each holds the changes from step to step, so that a stretch costs two additions.
    double[][] changes = new double[channels.size()][steps + 1];
    double[] squares = new double[windows.dimension()];
    for (int i = 0; i < credit.length; i++) {
      int start = first + i * shape.stride();
      double variation = whole ? squaredDeviations(windows, i, shape.length(), squares) : 0;
      double pointed = variation > 0 ? BY_DEVIATION * credit[i] : 0;
      double even = (credit[i] - pointed) / (channels.size() * span);
      double factor = variation > 0 ? pointed / (variation * cell) : 0;
      for (int c = 0; c < changes.length; c++) {
        raise(changes[c], start, span, even);
        for (int j = 0; factor != 0 && j < shape.length(); j++) {
          double height = factor * squares[c * shape.length() + j];
          raise(changes[c], start + j * shape.dilation(), cell, height);
        }
      }
    }
    for (int c = 0; c < changes.length; c++) {
      double[] ofChannel = importance[channels.get(c).channel()];
      double height = 0;
      for (int t = first; t < first + (credit.length - 1) * shape.stride() + span; t++) {
        height += changes[c][t];
        ofChannel[t] += height;
      }
    }
  }

  private static void raise(double[] changes, int from, int count, double height) {
    changes[from] += height;
    changes[from + count] -= height;
  }

  /** Squares a window's deviations from the mean of each channel, and returns their sum. */
  private static double squaredDeviations(
      DenseInstances windows, int window, int length, double[] squares) {
    if (windows.scale()[window] == 0) {
      return 0;
    }
    float[] data = windows.data();
    double total = 0;
    for (int from = 0; from < squares.length; from += length) {
      double sum = 0;
      for (int j = from; j < from + length; j++) {
        squares[j] = data[window * windows.stride() + j * windows.step()];
        sum += squares[j];
      }
      double mean = sum / length;
      for (int j = from; j < from + length; j++) {
        squares[j] = (squares[j] - mean) * (squares[j] - mean);
        total += squares[j];
      }
    }
    return total;
  }
}
