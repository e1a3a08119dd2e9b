package org.shapeletmil.cli.internal.report;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;

/**
 * The importance of a bag's instances on a grid over their first two coordinates. A cell with
 * several instances shows the strongest, so that a rare witness stays in sight.
 *
 * @param x the least first coordinate
 * @param y the least second coordinate
 * @param side the width of a cell
 * @param cells those that hold an instance, each as its row times {@code columns} plus its column
 * @param tints their importance, as a percentage of the strongest
 * @param strongest the size of that
 */
record HeatMap(
    double x,
    double y,
    double side,
    int columns,
    int rows,
    List<Integer> cells,
    List<Integer> tints,
    double strongest) {
  static final int MOST_CELLS_A_SIDE = 100;
  private static final int PROBES = 31;

  /** Keeps a patch that starts on a cell's edge in that cell. */
  private static final double SLACK = 1e-6;

  private record Point(double x, double y, double importance) {}

  /** Returns the map; empty if no instance has a known place. */
  static Optional<HeatMap> of(Bag coordinates, double[] importance) {
    // A lazy bag is read once.
    Bag held = coordinates.select(IntStream.range(0, importance.length).toArray());
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < importance.length; i++) {
      double[] place = Arrays.copyOf(held.instance(i), 2);
      if (Double.isFinite(place[0] + place[1])) {
        points.add(new Point(place[0], place[1], importance[i]));
      }
    }
    if (points.isEmpty()) {
      return Optional.empty();
    }
    Stats xs = Stats.of(points.stream().mapToDouble(Point::x));
    Stats ys = Stats.of(points.stream().mapToDouble(Point::y));
    double pitch = pitch(points);
    double extent = Math.max(xs.max() - xs.min(), ys.max() - ys.min()) + pitch;
    double side = pitch * Math.ceil(extent / pitch / MOST_CELLS_A_SIDE);
    int columns = cell(xs.max() - xs.min(), side) + 1;
    Map<Integer, Double> strongest = new TreeMap<>();
    for (Point point : points) {
      strongest.merge(
          cell(point.y() - ys.min(), side) * columns + cell(point.x() - xs.min(), side),
          point.importance(),
          Rounding::stronger);
    }
    double[] values = Doubles.toArray(strongest.values());
    double size = Rounding.largestSize(values);
    return Optional.of(
        new HeatMap(
            xs.min(),
            ys.min(),
            side,
            columns,
            cell(ys.max() - ys.min(), side) + 1,
            List.copyOf(strongest.keySet()),
            Rounding.percentages(values, size),
            size));
  }

  private static int cell(double distance, double side) {
    return (int) (distance / side + SLACK);
  }

  /** Returns the usual distance from a point to its nearest neighbour: the size of a patch. */
  private static double pitch(List<Point> points) {
    double[] nearest =
        IntStream.range(0, PROBES)
            .mapToObj(k -> points.get((int) ((long) k * points.size() / PROBES)))
            .flatMapToDouble(
                probe ->
                    points.stream()
                        .mapToDouble(
                            p -> Math.max(Math.abs(p.x() - probe.x()), Math.abs(p.y() - probe.y())))
                        .filter(distance -> distance > 0)
                        .min()
                        .stream())
            .sorted()
            .toArray();
    return nearest.length == 0 ? 1 : nearest[nearest.length / 2];
  }
}
