package org.shapeletmil.boost.internal.committee;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.recipe.Crew;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Run;

/** Turns what the members selected into the features of the final fit. */
final class Harvest {
  private Harvest() {}

  /** Returns the features, within the plan's budget. */
  static List<Feature> of(Committee all, List<Crew> crews, Plan plan, Run run) {
    if (plan.refit() == Choices.Refit.NONE) {
      return selected(all, Integer.MAX_VALUE);
    }
    List<Feature> features = new ArrayList<>();
    List<Committee> stacked = new ArrayList<>();
    int from = 0;
    for (Crew crew : crews) {
      Committee committee = all.part(from, from + crew.members());
      from += crew.members();
      switch (crew.harvest()) {
        case AS_SELECTED -> features.addAll(withinBudget(committee, 1, plan, run));
        // A shapelet that counts wins needs its rivals, so it has no place in a small model.
        case WITH_WINS ->
            features.addAll(
                plan.isSmall()
                    ? withinBudget(committee, 1, plan, run)
                    : Wins.addedTo(withinBudget(committee, 2, plan, run)));
        case STACKED -> stacked.add(committee);
      }
    }
    double others = Math.max(1, features.stream().mapToDouble(Feature::variance).sum());
    stacked.forEach(
        committee -> features.addAll(Stack.of(committee, run.strata().stacked(), others)));
    return features;
  }

  /** If the budget binds, each LPBoost run gives its first shapelets. */
  private static List<Feature> withinBudget(Committee committee, int each, Plan plan, Run run) {
    List<ClassScorer> runs = committee.scorers();
    int quota = Math.max(1, plan.features() / each / runs.size());
    int longest = runs.stream().mapToInt(one -> one.shapelets().size()).max().orElseThrow();
    int all = runs.stream().mapToInt(one -> one.shapelets().size()).sum();
    int kept = runs.stream().mapToInt(one -> Math.min(quota, one.shapelets().size())).sum();
    if (kept < all && !plan.isSmall()) {
      run.note(
          "to bound the model's size, %d of the %d selected patterns were left out; --max-shapelets %d keeps all",
          all - kept, all, each * longest * runs.size());
    }
    return selected(committee, quota);
  }

  private static List<Feature> selected(Committee committee, int quota) {
    Map<List<Object>, Feature> selected = new LinkedHashMap<>();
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
              .computeIfAbsent(
                  key, same -> new Feature(shapelet, family, 1, new BitSet(), List.of()))
              .blindTo()
              .set(member.fold());
        }
      }
    }
    return List.copyOf(selected.values());
  }
}
