package org.shapeletmil.cli.internal.report;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;

/**
 * A sample and its importance, cut down to what the page draws. A tint is an importance as a whole
 * percentage of the strongest one in its picture.
 */
sealed interface CasePicture {
  static CasePicture of(Sample sample, List<ImmutableDoubleArray> importance) {
    return switch (sample.kind()) {
      case SERIES -> OfSeries.of((Series) sample, importance);
      case STRINGS -> OfString.of((Sequence) sample, importance.get(0).toArray());
      case BAGS -> OfBag.of((Bag) sample, importance.get(0).toArray());
    };
  }

  /** Returns about the most numbers that a sample's picture takes, tints aside. */
  static int cost(Sample sample) {
    return switch (sample.kind()) {
      case SERIES ->
          Math.min(sample.size(), Curve.MOST_STEPS)
              * Math.min(sample.dimension(), OfSeries.MOST_CHANNELS);
      case STRINGS -> Math.min(sample.size(), OfString.MOST_LETTERS);
      case BAGS ->
          ((Bag) sample).coordinates().isEmpty()
              ? 0
              : Math.min(sample.size(), HeatMap.MOST_CELLS_A_SIDE * HeatMap.MOST_CELLS_A_SIDE);
    };
  }

  /** One channel with a tint for each of its values: that of the strongest step it stands for. */
  record Panel(Curve curve, List<Integer> tints) {}

  /**
   * A series.
   *
   * @param channels the number that it has
   * @param panels the most important of them
   * @param closeUp the most important stretch, if the panels cannot show single steps
   */
  record OfSeries(int channels, List<Panel> panels, Optional<Panel> closeUp)
      implements CasePicture {
    static final int MOST_CHANNELS = 6;
    private static final int CLOSE_UP_STEPS = 400;

    static OfSeries of(Series series, List<ImmutableDoubleArray> importance) {
      double[] weights =
          importance.stream().mapToDouble(row -> row.stream().map(Math::abs).sum()).toArray();
      List<Integer> ranked =
          IntStream.range(0, weights.length)
              .boxed()
              .sorted(Comparator.comparingDouble(c -> -weights[c]))
              .limit(MOST_CHANNELS)
              .toList();
      List<Panel> panels =
          panels(series, importance, ranked.stream().sorted().toList(), 0, series.size());
      if (series.size() <= Curve.MOST_STEPS) {
        return new OfSeries(weights.length, panels, Optional.empty());
      }
      int peak = peak(importance.get(ranked.get(0)).toArray());
      int from = Curve.startAround(peak, CLOSE_UP_STEPS, series.size());
      Panel closeUp =
          panels(series, importance, ranked.subList(0, 1), from, from + CLOSE_UP_STEPS).get(0);
      return new OfSeries(weights.length, panels, Optional.of(closeUp));
    }

    private static List<Panel> panels(
        Series series,
        List<ImmutableDoubleArray> importance,
        List<Integer> channels,
        int from,
        int to) {
      List<Curve> curves = channels.stream().map(c -> Curve.of(series, c, from, to)).toList();
      List<double[]> peaks =
          curves.stream()
              .map(
                  curve ->
                      Curve.byRun(
                          importance.get(curve.channel()).subArray(from, to).toArray(),
                          curve.grain(),
                          run -> run.reduce(Rounding::stronger)))
              .toList();
      double strongest = peaks.stream().mapToDouble(Rounding::largestSize).max().orElseThrow();
      return IntStream.range(0, curves.size())
          .mapToObj(i -> new Panel(curves.get(i), Rounding.percentages(peaks.get(i), strongest)))
          .toList();
    }
  }

  /**
   * A string, or its part around the most important letter.
   *
   * @param first the position of the text's first letter
   */
  record OfString(int first, String text, List<Integer> tints) implements CasePicture {
    static final int MOST_LETTERS = 600;

    static OfString of(Sequence sequence, double[] importance) {
      int length = Math.min(MOST_LETTERS, importance.length);
      int first = Curve.startAround(peak(importance), length, importance.length);
      double[] shown = Arrays.copyOfRange(importance, first, first + length);
      return new OfString(
          first,
          new String(sequence.text().codePoints().toArray(), first, length),
          Rounding.percentages(shown, Rounding.largestSize(shown)));
    }
  }

  /** An instance of a bag. */
  record RankedInstance(int index, double importance) {}

  /**
   * A bag.
   *
   * @param instances those that speak most for the predicted class, then those most against
   */
  record OfBag(List<RankedInstance> instances, Optional<HeatMap> map) implements CasePicture {
    private static final int AT_EACH_END = 5;

    static OfBag of(Bag bag, double[] importance) {
      List<RankedInstance> ranked =
          IntStream.range(0, importance.length)
              .mapToObj(i -> new RankedInstance(i, importance[i]))
              .sorted(Comparator.comparingDouble(RankedInstance::importance).reversed())
              .toList();
      return new OfBag(
          IntStream.range(0, ranked.size())
              .filter(i -> i < AT_EACH_END || i >= ranked.size() - AT_EACH_END)
              .mapToObj(ranked::get)
              .toList(),
          bag.coordinates().flatMap(places -> HeatMap.of(places, importance)));
    }
  }

  private static int peak(double[] importance) {
    return Doubles.indexOf(importance, Doubles.max(importance));
  }
}
