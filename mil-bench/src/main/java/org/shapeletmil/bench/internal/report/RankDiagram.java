package org.shapeletmil.bench.internal.report;

import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.shapeletmil.bench.internal.run.Measurement;

/**
 * A critical-difference diagram (Demšar 2006): the methods on an axis of mean ranks, with a bar
 * across each run of them that the pairwise tests do not tell apart.
 */
final class RankDiagram {
  private static final String INK = "#000000";
  private static final int AXIS = 48;
  private static final int LENGTH = 360;
  private static final int OVERHANG = 16;
  private static final int BAR_STEP = 9;

  private RankDiagram() {}

  static Svg of(Ranking ranking, Measurement metric) {
    List<Ranking.Entry> entries = ranking.entries();
    int count = entries.size();
    int onLeft = (count + 1) / 2;
    List<String> labels =
        Lists.transform(
            entries, entry -> entry.column().label() + Tables.format(" (%.2f)", entry.meanRank()));
    double left =
        14 + OVERHANG + labels.stream().limit(onLeft).mapToDouble(Svg::width).max().orElseThrow();
    DoubleUnaryOperator place = rank -> left + LENGTH * (rank - 1) / (count - 1);

    Svg svg =
        new Svg(
            "Mean rank by "
                + metric.noun()
                + " on "
                + ranking.sets()
                + (ranking.sets() == 1 ? " set" : " sets"));
    svg.text(left + LENGTH / 2.0, 12, "middle", svg.title() + " (1 is best)");
    svg.line(left, AXIS, left + LENGTH, AXIS, INK, 1);
    for (int rank = 1; rank <= count; rank++) {
      double x = place.applyAsDouble(rank);
      svg.line(x, AXIS - 6, x, AXIS, INK, 1);
      if (count <= 20 || rank == 1 || rank % 5 == 0) {
        svg.text(x, AXIS - 15, "middle", Integer.toString(rank));
      }
    }
    double y = AXIS + 3;
    for (Range<Integer> clique : ranking.cliques()) {
      y += BAR_STEP;
      svg.line(
          place.applyAsDouble(entries.get(clique.lowerEndpoint()).meanRank()) - 4,
          y,
          place.applyAsDouble(entries.get(clique.upperEndpoint()).meanRank()) + 4,
          y,
          INK,
          4);
    }
    for (int e = 0; e < count; e++) {
      boolean isLeft = e < onLeft;
      double x = place.applyAsDouble(entries.get(e).meanRank());
      double row = y + Svg.LINE * (1.0 + (isLeft ? e : count - 1 - e));
      double end = isLeft ? left - OVERHANG : left + LENGTH + OVERHANG;
      svg.line(x, AXIS, x, row, INK, 1);
      svg.line(x, row, end, row, INK, 1);
      svg.text(end + (isLeft ? -6 : 6), row, isLeft ? "end" : "start", labels.get(e));
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "A bar joins methods that do not differ at the 5% level (Wilcoxon tests with Holm's correction)."
            + ranking
                .friedman()
                .map(test -> " Friedman's test: p = " + Tables.p(test.p()) + ".")
                .orElse(""));
    PairedTest.tooFewSets(ranking.tests()).ifPresent(notes::add);
    notes.addAll(Column.footnotes(Lists.transform(entries, Ranking.Entry::column)));
    svg.notes(notes);
    return svg;
  }
}
