package org.shapeletmil.cli.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.view.Match;

/**
 * A shapelet at the place where it matches one case best.
 *
 * @param group the case's class
 * @param values the matched channel of a series, or the matched instance's shown features
 * @param pattern the shapelet's leading pattern in the case's units; empty if it has no such form
 * @param features for a bag, the names of the features in {@code values} and {@code pattern}
 * @param weights those features' coordinates in the pattern as the model holds it
 * @param text the whole of a string
 * @param patternText the leading pattern's letters, if it has any
 */
record BestMatch(
    String id,
    int group,
    int offset,
    int length,
    int dilation,
    int channel,
    double[] values,
    double[] pattern,
    List<String> features,
    double[] weights,
    String text,
    String patternText) {
  private static final int MOST_FEATURES = 300;
  private static final int MOST_SPARSE_FEATURES = 8;

  static BestMatch of(ScoredData scored, int shapelet, int row) {
    Model model = scored.model();
    Sample sample = scored.data().sample(row);
    Match match = model.explain(sample).contributions().get(shapelet).match();
    Optional<Match> overlay = model.overlay(shapelet, sample);
    Match place = overlay.orElse(match);
    double[] pattern = overlay.map(laid -> laid.values().toArray()).orElse(new double[0]);
    double[] values =
        sample instanceof Series series ? series.channel(place.channel()) : new double[0];
    List<String> features = List.of();
    double[] weights = new double[0];
    if (sample instanceof Bag bag) {
      double[] instance = bag.instance(match.offset());
      Instance leading = model.shapelets().get(shapelet).leadingPattern();
      int[] shown = featuresToShow(leading, instance.length);
      weights = shown.length == 0 ? weights : pick(leading.toArray(), shown);
      values = pick(instance, shown);
      pattern = pattern.length == instance.length ? pick(pattern, shown) : new double[0];
      features = Arrays.stream(shown).mapToObj(j -> featureName(model.schema(), j)).toList();
    }
    return new BestMatch(
        scored.data().id(row),
        scored.group(row),
        place.offset(),
        place.length(),
        place.dilation(),
        place.channel(),
        Rounding.forDrawing(values),
        Rounding.forDrawing(pattern),
        features,
        weights,
        sample instanceof Sequence sequence ? sequence.text() : "",
        overlay.map(Match::text).orElse(""));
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
