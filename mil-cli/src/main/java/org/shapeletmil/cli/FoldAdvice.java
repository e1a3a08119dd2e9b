package org.shapeletmil.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.cli.internal.trivial.SharedSteps;

/** Tells which samples stay in one fold, and warns of those that should and do not. */
record FoldAdvice(Dataset data, Messages messages) {
  void give(List<CrossValidation.Split> splits) {
    if (data.columns().containsKey(Dataset.FOLDS)) {
      warnOfPartedGroups(splits);
    } else {
      tellWhatStaysTogether();
    }
    SharedSteps.warning(data).ifPresent(messages::onWarning);
  }

  private void warnOfPartedGroups(List<CrossValidation.Split> splits) {
    List<String> groups = CrossValidation.groups(data);
    List<String> crossing = new ArrayList<>();
    for (CrossValidation.Split split : splits) {
      Set<String> seen =
          Arrays.stream(split.train()).mapToObj(groups::get).collect(Collectors.toSet());
      Arrays.stream(split.test())
          .filter(row -> seen.contains(groups.get(row)))
          .mapToObj(data::id)
          .forEach(crossing::add);
    }
    if (!crossing.isEmpty()) {
      messages.onWarning(
          "the given folds part groups or equal samples, which makes the figures too good: "
              + Text.firstFew(crossing));
    }
  }

  private void tellWhatStaysTogether() {
    int together = Set.copyOf(CrossValidation.groups(data)).size();
    int named = Set.copyOf(data.groups()).size();
    if (named > 0) {
      messages.note(
          "each of the "
              + named
              + " groups stays in one fold"
              + (together < named ? "; equal samples join them into " + together : ""));
    } else if (together < data.size()) {
      messages.note(
          "only %s of the %s samples are distinct; equal samples stay in one fold"
              .formatted(together, data.size()));
    }
  }
}
