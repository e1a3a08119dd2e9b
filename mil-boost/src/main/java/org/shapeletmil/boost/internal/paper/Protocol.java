package org.shapeletmil.boost.internal.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;

/**
 * The grids and the cross-validation of Suehiro et al. 2020, section 7 and appendix B.1.
 *
 * @param gammas the kernel widths to try
 * @param nus the values of nu to try
 * @param folds the folds of the cross-validation
 * @param repeats how often it is repeated
 */
record Protocol(List<Double> gammas, List<Double> nus, int folds, int repeats) {
  private static final Protocol WINDOWS =
      new Protocol(
          List.of(0.01, 0.05, 0.1, 0.5, 1.0, 5.0, 10.0, 50.0), List.of(0.1, 0.2, 0.3, 0.4), 3, 3);
  private static final Protocol BAGS =
      new Protocol(
          List.of(0.005, 0.01, 0.05, 0.1, 0.5, 1.0), List.of(0.1, 0.15, 0.2, 0.3, 0.5), 5, 1);

  /** Returns the protocol for a kind of data, without the choices that the user has made. */
  static Protocol of(DataKind kind, boolean openWidth, Optional<Double> nu) {
    Protocol full = kind == DataKind.BAGS ? BAGS : WINDOWS;
    return new Protocol(
        openWidth ? full.gammas : List.of(1.0),
        nu.map(List::of).orElse(full.nus),
        full.folds,
        full.repeats);
  }

  /**
   * Returns the grid's indices from the middle outwards, so that a search cut short has the
   * likeliest.
   */
  static int[] middleFirst(List<Double> grid) {
    return IntStream.range(0, grid.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> Math.abs(2 * i - grid.size() + 1)))
        .mapToInt(i -> i)
        .toArray();
  }
}
