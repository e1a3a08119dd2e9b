package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.Match;
import org.shapeletmil.api.view.View;

/** Explains one sample's score for one class, in a single scan. */
final class Explainer {
  private final ShapeletBank bank;
  private final Combiner combiner;
  private final Sample sample;
  private final int classIndex;
  private final double[] responses;
  private final int[] maximisers;
  private final double[][] importance;

  private record Place(View view, int instance) {}

  /** Scans the sample. */
  Explainer(ShapeletBank bank, Combiner combiner, Sample sample, int classIndex) {
    this.bank = bank;
    this.combiner = combiner;
    this.sample = sample;
    this.classIndex = classIndex;
    responses = new double[combiner.shapelets()];
    maximisers = new int[responses.length];
    importance =
        new double[sample.kind() == DataKind.SERIES ? sample.dimension() : 1][sample.size()];
    bank.visit(sample, this::trace);
  }

  private void trace(View view, Instances bag, List<ShapeletScan> scans) {
    InstanceCredit credit =
        combiner instanceof WeightedSum sum
            ? new InstanceCredit(sum, classIndex, bag.size())
            : null;
    scans.forEach(scan -> scan.trace(bag, credit, responses, maximisers));
    if (credit != null) {
      view.spread(sample, bag, credit.shares(), importance);
    }
  }

  double[] responses() {
    return responses;
  }

  /** Puts the explanation together. Call it once. */
  Explanation explanation(String label) {
    double[] values = combiner.contributions(responses, classIndex);
    // Many shapelets meet at one place, which a lazy bag would read from disk for each.
    Map<Place, List<Match>> places = new HashMap<>();
    List<Explanation.Contribution> contributions = new ArrayList<>();
    double score = combiner.bias(classIndex);
    for (int s = 0; s < values.length; s++) {
      List<Match> matches =
          places.computeIfAbsent(
              new Place(bank.view(s), maximisers[s]),
              place -> place.view().locateAll(sample, place.instance()));
      contributions.add(
          new Explanation.Contribution(s, values[s], responses[s], matches.get(0), matches));
      score += values[s];
      if (combiner instanceof Forest) {
        // Trees have no weight for an instance, so all that is known is the best match.
        spreadEvenly(values[s], matches);
      }
    }
    return new Explanation(
        label,
        score,
        combiner.bias(classIndex),
        contributions,
        Arrays.stream(importance).map(ImmutableDoubleArray::copyOf).toList());
  }

  private void spreadEvenly(double value, List<Match> matches) {
    for (Match match : matches) {
      for (int t = match.offset(); t < match.offset() + match.span(); t++) {
        importance[match.channel()][t] += value / matches.size() / match.span();
      }
    }
  }
}
