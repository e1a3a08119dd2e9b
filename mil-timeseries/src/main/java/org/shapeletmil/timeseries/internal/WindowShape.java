package org.shapeletmil.timeseries.internal;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Which windows of a series a view takes, and how it prepares them.
 *
 * @param length the values in a window
 * @param dilation the time steps from one value to the next
 * @param smooth each value is the mean of this many steps
 * @param difference whether the steps are first differences
 * @param normalize whether each window is brought to mean 0 and variance 1
 * @param stride the time steps from one window to the next; it divides the dilation
 * @param from windows start no earlier than this share of the possible starts
 * @param to and no later than this share
 */
record WindowShape(
    int length,
    int dilation,
    int smooth,
    boolean difference,
    boolean normalize,
    int stride,
    double from,
    double to) {
  private static final int MAX_SPAN = 1 << 24;

  WindowShape {
    checkArgument(
        length > 0 && dilation > 0 && smooth > 0, "length, dilation and smooth must be at least 1");
    checkArgument(
        (long) length * dilation + smooth <= MAX_SPAN,
        "a window may span at most %s steps",
        MAX_SPAN);
    checkArgument(stride > 0 && dilation % stride == 0, "stride must divide dilation");
    checkArgument(
        0 <= from && from < to && to <= 1, "from and to must satisfy 0 <= from < to <= 1");
  }

  /** Returns the steps beyond its own that one value looks at. */
  int lookahead() {
    return smooth - 1 + (difference ? 1 : 0);
  }

  /** Returns the steps that one window looks at, from the first to the last. */
  int span() {
    return (length - 1) * dilation + 1 + lookahead();
  }

  /** Returns the distance between a window's values in a signal that keeps every stride-th step. */
  int step() {
    return dilation / stride;
  }

  /** Returns the step at which a window starts in a series of this many steps. */
  int start(int steps, int window) {
    return (first(steps) + window) * stride;
  }

  /** Returns the number of windows in a series of this many steps; at least 1. */
  int count(int steps) {
    return Math.max(1, (int) Math.ceil(to * starts(steps)) - first(steps));
  }

  private int first(int steps) {
    return Math.min(starts(steps) - 1, (int) (from * starts(steps)));
  }

  private int starts(int steps) {
    return Math.max(0, steps - span()) / stride + 1;
  }

  /** Returns the same windows as they are before any normalising. */
  WindowShape raw() {
    return new WindowShape(length, dilation, smooth, difference, false, stride, from, to);
  }
}
