package org.shapeletmil.cli.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.view.Match;

/**
 * A shapelet at the place where it matches one case best.
 *
 * @param group the case's class
 * @param from the match's first position
 * @param to the position after its last
 */
record BestMatch(String id, int group, int from, int to, Drawing drawing) {
  /** The steps around a match that are shown in any case. */
  private static final int CONTEXT = 400;

  private static final int LETTERS = 36;
  private static final int MOST_FEATURES = 300;
  private static final int MOST_SPARSE_FEATURES = 8;

  /** What is drawn for one kind of data. */
  sealed interface Drawing {}

  /** A pattern over each channel that it covers. */
  record OnSeries(List<Overlay> overlays) implements Drawing {}

  /**
   * One channel around a match.
   *
   * @param pattern in the case's units, from the step {@code offset}; empty if it has no such form
   */
  record Overlay(Curve curve, int offset, int dilation, double[] pattern) {}

  /** A pattern over the strengths of a band of frequencies. */
  record OnSpectrum(int channel, Band band, double[] values, double[] pattern) implements Drawing {}

  /**
   * The letters around a match, from the position {@code first}.
   *
   * @param pattern the leading pattern's letters, if it has any
   */
  record OnString(int first, String text, String pattern) implements Drawing {}

  /**
   * Some features of an instance.
   *
   * @param pattern the leading pattern in the case's units; empty if it has no such form
   * @param weights its coordinates as the model holds them
   */
  record OnBag(List<String> features, double[] values, double[] pattern, double[] weights)
      implements Drawing {}

  static BestMatch of(ScoredData scored, int shapelet, ExplainedCase one) {
    Model model = scored.model();
    Sample sample = scored.data().sample(one.row());
    List<Match> overlays = model.overlayAll(shapelet, sample);
    int from = one.from()[shapelet];
    int to = one.to()[shapelet];
    Shapelet own = model.shapelets().get(shapelet);
    Drawing drawing =
        switch (sample.kind()) {
          case SERIES ->
              Band.of(own)
                  .map(band -> onSpectrum(own, band, sample, one.channel()[shapelet]))
                  .orElseGet(
                      () -> onSeries((Series) sample, overlays, from, to, one.channel()[shapelet]));
          case STRINGS -> onString((Sequence) sample, overlays, from, to);
          case BAGS -> onBag(model, shapelet, ((Bag) sample).instance(from), overlays);
        };
    return new BestMatch(scored.data().id(one.row()), scored.group(one.row()), from, to, drawing);
  }

  private static Drawing onSpectrum(Shapelet shapelet, Band band, Sample sample, int channel) {
    double[] values = shapelet.view().open(Plugins.load()).instances(sample).get(0).toArray();
    return new OnSpectrum(
        channel,
        band,
        Rounding.forDrawing(values),
        Rounding.forDrawing(shapelet.leadingPattern().toArray()));
  }

  private static OnSeries onSeries(
      Series series, List<Match> overlays, int from, int to, int channel) {
    int length = (int) Math.min(series.size(), Math.max(CONTEXT, 4L * (to - from)));
    int first = Curve.startAround((from + to) / 2, length, series.size());
    IntFunction<Curve> curve = c -> Curve.of(series, c, first, first + length);
    if (overlays.isEmpty()) {
      return new OnSeries(List.of(new Overlay(curve.apply(channel), from, 1, new double[0])));
    }
    return new OnSeries(
        overlays.stream()
            .map(
                laid ->
                    new Overlay(
                        curve.apply(laid.channel()),
                        laid.offset(),
                        laid.dilation(),
                        Rounding.forDrawing(laid.values().toArray())))
            .toList());
  }

  private static OnString onString(Sequence sequence, List<Match> overlays, int from, int to) {
    int length = Math.min(LETTERS, sequence.size());
    int first = Math.min(from, Curve.startAround((from + to) / 2, length, sequence.size()));
    return new OnString(
        first,
        new String(sequence.text().codePoints().toArray(), first, length),
        overlays.isEmpty() ? "" : overlays.get(0).text());
  }

  private static OnBag onBag(Model model, int shapelet, double[] instance, List<Match> overlays) {
    Instance leading = model.shapelets().get(shapelet).leadingPattern();
    int[] shown = featuresToShow(leading, instance.length);
    double[] pattern = overlays.isEmpty() ? new double[0] : overlays.get(0).values().toArray();
    return new OnBag(
        Arrays.stream(shown).mapToObj(j -> featureName(model.schema(), j)).toList(),
        Rounding.forDrawing(pick(instance, shown)),
        pattern.length == instance.length
            ? Rounding.forDrawing(pick(pattern, shown))
            : new double[0],
        shown.length == 0 ? new double[0] : Rounding.forDrawing(pick(leading.toArray(), shown)));
  }

  /** Returns the features that the pattern uses; only the strongest if it is sparse or huge. */
  private static int[] featuresToShow(Instance pattern, int dimension) {
    if (pattern instanceof Instance.Text) {
      return new int[0];
    }
    double[] weights = pattern.toArray();
    return IntStream.range(0, Math.min(weights.length, dimension))
        .filter(j -> weights[j] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(weights[j])))
        .limit(pattern instanceof Instance.Sparse ? MOST_SPARSE_FEATURES : MOST_FEATURES)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  private static double[] pick(double[] values, int[] positions) {
    return Arrays.stream(positions).mapToDouble(j -> values[j]).toArray();
  }

  private static String featureName(Schema schema, int feature) {
    return feature < schema.names().size() ? schema.names().get(feature) : "feature " + feature;
  }
}
