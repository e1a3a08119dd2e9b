package org.shapeletmil.boost.internal.committee;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.boost.internal.lpboost.ClassScorer;
import org.shapeletmil.boost.internal.lpboost.TrainingCurve;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * The members, and what each has learned.
 *
 * @param members the members
 * @param results by member, a scorer for each of its classes
 */
record Committee(List<Member> members, List<List<ClassScorer>> results) {
  List<ClassScorer> scorers() {
    return results.stream().flatMap(List::stream).toList();
  }

  /** Returns the members from one position up to another. */
  Committee part(int from, int to) {
    return new Committee(members.subList(from, to), results.subList(from, to));
  }

  List<ClassScorer> scorersBlindTo(int fold) {
    return IntStream.range(0, members.size())
        .filter(m -> members.get(m).fold() == fold)
        .mapToObj(results::get)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the record of a run that is over. */
  Provenance provenance(LabelTable labels, Optional<Provenance.HeldOut> heldOut, Run run) {
    List<TrainingCurve> curves = scorers().stream().map(ClassScorer::curve).toList();
    return TrainingCurve.provenance(
        curves, run.settings(), run.notes(), labels, heldOut, run.context());
  }
}
