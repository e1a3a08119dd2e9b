package org.shapeletmil.api.view;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * A place in a sample. It covers the positions {@code offset + j * dilation} for j below {@code
 * length}, counted from 0: time steps, letters, or the one instance of a bag.
 *
 * @param offset the first position; in a bag, the instance's index
 * @param length the number of positions; 1 in a bag
 * @param dilation the distance between positions
 * @param channel the channel of a series; otherwise 0
 * @param values a window's values (NaN in a gap) or a dense instance's features; otherwise empty
 * @param text a string's letters; otherwise empty
 */
public record Match(
    int offset, int length, int dilation, int channel, ImmutableDoubleArray values, String text) {
  /** Returns the number of positions from the first to the last, both included. */
  public int span() {
    return (length - 1) * dilation + 1;
  }
}
