package org.shapeletmil.boost.internal.committee;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;

/**
 * The shapelets that the members selected, as the features of the final fit. Those of one family
 * get one weight against the other families.
 *
 * @param shapelets the features
 * @param families each one's family
 * @param blindTo for each, the folds that some member which selected it did not see
 */
record Features(List<Shapelet> shapelets, List<String> families, List<BitSet> blindTo) {
  /** Patterns compete for windows in groups of about this size. */
  private static final int RIVALS = 8;

  private static final int FEWEST_RIVALS = 3;

  /** LPBoost selected a pattern for its best match, so its wins count for less. */
  private static final double WINS_WEIGHT = 0.5;

  private record Selected(Shapelet shapelet, String family, BitSet blindTo) {}

  /**
   * Collects what the members selected.
   *
   * @param most about how many features there may be; each run then gives its first shapelets
   * @param withWins whether each pattern also responds with the share of the instances that it wins
   */
  static Features of(Committee committee, int most, boolean withWins) {
    int quota = Math.max(1, most / (withWins ? 2 : 1) / committee.scorers().size());
    Map<List<Object>, Selected> selected = new LinkedHashMap<>();
    for (int m = 0; m < committee.members().size(); m++) {
      Member member = committee.members().get(m);
      for (ClassScorer scorer : committee.results().get(m)) {
        for (int j = 0; j < Math.min(quota, scorer.tables().length); j++) {

          Shapelet shapelet = scorer.shapelets().get(j);
          String family = member.sources().get(scorer.tables()[j]).family();
          // A view's spec names it within one run, and is far quicker to hash than its statistics.
          List<Object> key =
              List.of(
                  shapelet.view().spec(),
                  shapelet.kernel(),
                  shapelet.patterns(),
                  shapelet.coefficients(),
                  shapelet.pooling());
          selected
              .computeIfAbsent(key, same -> new Selected(shapelet, family, new BitSet()))
              .blindTo()
              .set(member.fold());
        }
      }
    }
    List<Selected> all = new ArrayList<>(selected.values());
    if (withWins) {
      all.addAll(wins(selected.values()));
    }
    return new Features(
        all.stream().map(Selected::shapelet).toList(),
        all.stream().map(one -> one.family() + ", " + one.shapelet().pooling()).toList(),
        all.stream().map(Selected::blindTo).toList());
  }

  /** Returns the variance that each feature gets in a fit, given its family's weight. */
  double[] variances(Map<String, Double> weights) {
    return IntStream.range(0, shapelets.size())
        .mapToDouble(
            j ->
                weights.getOrDefault(families.get(j), 0.0)
                    * (shapelets.get(j).pooling() == Pooling.WINS ? WINS_WEIGHT : 1))
        .toArray();
  }

  /** Returns the variances, with 0 for each feature whose members all saw a fold. */
  double[] blindTo(int fold, double[] variances) {
    return IntStream.range(0, variances.length)
        .mapToDouble(j -> blindTo.get(j).get(fold) ? variances[j] : 0)
        .toArray();
  }

  private static List<Selected> wins(Collection<Selected> selected) {
    Map<List<Object>, Map<Instance, Selected>> byView = new LinkedHashMap<>();
    for (Selected one : selected) {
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
    List<Selected> wins = new ArrayList<>();
    for (Map<Instance, Selected> ofView : byView.values()) {
      List<Selected> patterns = List.copyOf(ofView.values());
      int groups =
          patterns.size() < FEWEST_RIVALS ? 0 : (patterns.size() + RIVALS - FEWEST_RIVALS) / RIVALS;
      for (int g = 0; g < groups; g++) {
        compete(
            patterns.subList(g * RIVALS, g + 1 < groups ? (g + 1) * RIVALS : patterns.size()),
            wins);
      }
    }
    return wins;
  }

  private static void compete(List<Selected> rivals, List<Selected> wins) {
    Shapelet first = rivals.get(0).shapelet();
    List<Instance> patterns =
        List.copyOf(Lists.transform(rivals, rival -> rival.shapelet().leadingPattern()));
    for (int k = 0; k < rivals.size(); k++) {
      double[] leading = new double[rivals.size()];
      leading[k] = 1;
      wins.add(
          new Selected(
              new Shapelet(
                  first.view(),
                  first.kernel(),
                  patterns,
                  ImmutableDoubleArray.copyOf(leading),
                  Pooling.WINS),
              rivals.get(k).family(),
              rivals.get(k).blindTo()));
    }
  }
}
