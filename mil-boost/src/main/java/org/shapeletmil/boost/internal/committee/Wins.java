package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;

/** Lets the selected patterns of each view compete for its instances. */
final class Wins {
  /** Patterns compete in groups of about this size. */
  private static final int RIVALS = 8;

  private static final int FEWEST_RIVALS = 3;

  /** LPBoost selected a pattern for its best match, so its wins count for less. */
  private static final double VARIANCE = 0.5;

  private Wins() {}

  /** Returns the features, and after them one with the pooling {@code wins} for each pattern. */
  static List<Feature> addedTo(List<Feature> selected) {
    Map<List<Object>, Map<Instance, Feature>> byView = new LinkedHashMap<>();
    for (Feature one : selected) {
      Shapelet shapelet = one.shapelet();
      if (shapelet.patterns().size() == 1) {
        byView
            .computeIfAbsent(
                List.of(
                    shapelet.view().spec(),
                    shapelet.kernel().name(),
                    shapelet.leadingPattern().dimension()),
                view -> new LinkedHashMap<>())
            .putIfAbsent(shapelet.leadingPattern(), one);
      }
    }
    List<Feature> all = new ArrayList<>(selected);
    for (Map<Instance, Feature> ofView : byView.values()) {
      List<Feature> patterns = List.copyOf(ofView.values());
      int groups =
          patterns.size() < FEWEST_RIVALS ? 0 : (patterns.size() + RIVALS - FEWEST_RIVALS) / RIVALS;
      for (int g = 0; g < groups; g++) {
        compete(
            patterns.subList(g * RIVALS, g + 1 < groups ? (g + 1) * RIVALS : patterns.size()), all);
      }
    }
    return all;
  }

  private static void compete(List<Feature> rivals, List<Feature> all) {
    Shapelet first = rivals.get(0).shapelet();
    List<Instance> patterns =
        List.copyOf(Lists.transform(rivals, rival -> rival.shapelet().leadingPattern()));
    for (int k = 0; k < rivals.size(); k++) {
      double[] leading = new double[rivals.size()];
      leading[k] = 1;
      Shapelet wins =
          new Shapelet(
              first.view(),
              first.kernel(),
              patterns,
              ImmutableDoubleArray.copyOf(leading),
              Pooling.WINS);
      all.add(
          new Feature(wins, rivals.get(k).source(), VARIANCE, rivals.get(k).blindTo(), List.of()));
    }
  }
}
