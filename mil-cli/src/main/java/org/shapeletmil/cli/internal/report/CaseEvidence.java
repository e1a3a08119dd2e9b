package org.shapeletmil.cli.internal.report;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Combiner;
import org.shapeletmil.api.model.Explanation;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.WeightedSum;

/**
 * What the page shows of one case: its strongest contributions to the predicted class.
 *
 * @param row its position in the file
 * @param size the number of time steps, instances or letters
 * @param strongest the largest contributions of either sign
 * @param importance by channel and position; empty for a bag, which has {@code instances}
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
    List<Maximiser> strongest,
    List<double[]> importance,
    List<double[]> channels,
    String text,
    List<RankedInstance> instances) {
  private static final int MOST_CASES = 1000;

  /** Bounds the page at some ten megabytes, however long the samples are. */
  private static final long MOST_VALUES = 750_000;

  private static final int MOST_MAXIMISERS = 5;
  private static final int INSTANCES_AT_EACH_END = 5;

  /**
   * Where a shapelet matched best.
   *
   * @param poor whether even that match is worse than the shapelet's usual one in training
   */
  record Maximiser(
      int shapelet,
      double value,
      boolean poor,
      int offset,
      int length,
      int dilation,
      int channel) {}

  /**
   * An instance of a bag.
   *
   * @param matches the number of shapelets whose best match it is
   */
  record RankedInstance(int index, double importance, int matches) {}

  /** Explains as many cases as the page can hold, in file order. */
  static List<CaseEvidence> of(ScoredData scored) {
    return scored.map(chooseRows(scored), row -> of(scored, row));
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
      Sample sample = scored.data().sample(row);
      values += sample.kind() == DataKind.BAGS ? 0 : (long) sample.size() * sample.dimension();
    }
    Collections.sort(rows);
    return rows;
  }

  private static CaseEvidence of(ScoredData scored, int row) {
    Sample sample = scored.data().sample(row);
    Prediction prediction = scored.predictions().get(row);
    Explanation why = scored.model().explain(sample, prediction.label());
    boolean bag = sample.kind() == DataKind.BAGS;
    return new CaseEvidence(
        row,
        scored.data().id(row),
        scored.isJudged() ? Optional.of(scored.group(row)) : Optional.empty(),
        scored.predicted(row),
        prediction.probability(prediction.label()),
        why.score(),
        why.bias(),
        sample.size(),
        bag ? List.of() : strongest(why, scored.model().combiner()),
        bag
            ? List.of()
            : why.importance().stream().map(part -> Rounding.forDrawing(part.toArray())).toList(),
        sample instanceof Series series
            ? IntStream.range(0, series.dimension())
                .mapToObj(channel -> Rounding.forDrawing(series.channel(channel)))
                .toList()
            : List.of(),
        sample instanceof Sequence sequence ? sequence.text() : "",
        bag ? rankInstances(why) : List.of());
  }

  private static List<Maximiser> strongest(Explanation why, Combiner combiner) {
    return why.contributions().stream()
        .filter(part -> part.value() != 0)
        .sorted(Comparator.comparingDouble(part -> -Math.abs(part.value())))
        .limit(MOST_MAXIMISERS)
        .map(
            part ->
                new Maximiser(
                    part.shapelet(),
                    part.value(),
                    combiner instanceof WeightedSum sum
                        && part.response() < sum.baselines().get(part.shapelet()),
                    part.match().offset(),
                    part.match().length(),
                    part.match().dilation(),
                    part.match().channel()))
        .toList();
  }

  /** Returns the instances that speak most for the predicted class, then those most against. */
  private static List<RankedInstance> rankInstances(Explanation why) {
    ImmutableDoubleArray importance = why.importance().get(0);
    int[] matches = new int[importance.length()];
    why.contributions().forEach(part -> matches[part.match().offset()]++);
    List<RankedInstance> ranked =
        IntStream.range(0, matches.length)
            .mapToObj(i -> new RankedInstance(i, importance.get(i), matches[i]))
            .sorted(Comparator.comparingDouble(RankedInstance::importance).reversed())
            .toList();
    return IntStream.range(0, ranked.size())
        .filter(i -> i < INSTANCES_AT_EACH_END || i >= ranked.size() - INSTANCES_AT_EACH_END)
        .mapToObj(ranked::get)
        .toList();
  }
}
