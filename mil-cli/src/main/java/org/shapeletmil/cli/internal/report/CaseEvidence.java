package org.shapeletmil.cli.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Unfamiliarity;

/**
 * What the page shows of one case: where its predicted class's score comes from.
 *
 * @param row its position in the file
 * @param size the number of time steps, instances or letters
 * @param unfamiliar present if the case is unlike the training data, with any cause
 * @param lines the findings with the largest contributions of either sign
 */
record CaseEvidence(
    int row,
    String id,
    Optional<Integer> actual,
    int predicted,
    double probability,
    double score,
    double bias,
    int size,
    Optional<String> unfamiliar,
    List<Line> lines,
    CasePicture picture) {
  private static final int MOST_CASES = 1000;

  /** Bounds the page at a few megabytes, however long the samples are. */
  private static final long MOST_VALUES = 400_000;

  /**
   * What one finding adds to a case's score.
   *
   * @param place where it is found; empty if it is absent
   */
  record Line(int finding, double value, Optional<Place> place) {}

  /** The positions {@code from} up to {@code to}. */
  record Place(int from, int to) {}

  /** Explains as many cases as the page can hold, in file order. */
  static List<CaseEvidence> of(ScoredData scored, PatternSurvey survey) {
    return scored.map(chooseRows(scored), row -> of(scored, survey.explained(row), survey));
  }

  /** Takes misclassified and other cases in turn, so that neither crowds the other out. */
  private static List<Integer> chooseRows(ScoredData scored) {
    Deque<Integer> wrong = new ArrayDeque<>();
    Deque<Integer> right = new ArrayDeque<>();
    scored.interleaved().forEach(row -> (scored.isWrong(row) ? wrong : right).add(row));
    List<Integer> rows = new ArrayList<>();
    long values = 0;
    while (rows.size() < Math.min(MOST_CASES, scored.data().size()) && values < MOST_VALUES) {
      boolean wrongNext = right.isEmpty() || (!wrong.isEmpty() && rows.size() % 2 == 0);
      int row = (wrongNext ? wrong : right).remove();
      rows.add(row);
      values += CasePicture.cost(scored.data().sample(row));
    }
    Collections.sort(rows);
    return rows;
  }

  private static CaseEvidence of(ScoredData scored, ExplainedCase one, PatternSurvey survey) {
    int row = one.row();
    Prediction prediction = scored.predictions().get(row);
    return new CaseEvidence(
        row,
        scored.data().id(row),
        scored.isJudged() ? Optional.of(scored.group(row)) : Optional.empty(),
        scored.predicted(row),
        prediction.probability(prediction.label()),
        one.score(),
        one.bias(),
        scored.data().sample(row).size(),
        Optional.of(prediction.unfamiliarity())
            .filter(Unfamiliarity::isFlagged)
            .map(Unfamiliarity::cause),
        survey.lines(one),
        one.picture());
  }
}
