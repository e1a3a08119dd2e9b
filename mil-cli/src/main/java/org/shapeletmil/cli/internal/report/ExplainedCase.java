package org.shapeletmil.cli.internal.report;

import com.google.common.collect.Lists;
import com.google.common.primitives.Floats;
import java.util.List;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.model.Explanation;

/**
 * The explanation of one case's predicted class, small enough to keep for hundreds of cases. The
 * arrays are by shapelet.
 *
 * @param values the contributions
 * @param from the first position of the best match
 * @param to the position after its last
 * @param channel its first channel
 */
record ExplainedCase(
    int row,
    double score,
    double bias,
    float[] values,
    double[] responses,
    int[] from,
    int[] to,
    int[] channel,
    CasePicture picture) {

  static ExplainedCase of(ScoredData scored, int row) {
    Sample sample = scored.data().sample(row);
    Explanation why = scored.model().explain(sample, scored.predictions().get(row).label());
    List<Explanation.Contribution> parts = why.contributions();
    return new ExplainedCase(
        row,
        why.score(),
        why.bias(),
        Floats.toArray(Lists.transform(parts, Explanation.Contribution::value)),
        parts.stream().mapToDouble(Explanation.Contribution::response).toArray(),
        parts.stream().mapToInt(part -> part.match().offset()).toArray(),
        parts.stream().mapToInt(part -> part.match().offset() + part.match().span()).toArray(),
        parts.stream().mapToInt(part -> part.match().channel()).toArray(),
        CasePicture.of(sample, why.importance()));
  }

  /** Returns the cosine between two shapelets' best matches, as sets of positions. */
  double overlap(int one, int other) {
    int shared = Math.min(to[one], to[other]) - Math.max(from[one], from[other]);
    return shared <= 0
        ? 0
        : shared / Math.sqrt((double) (to[one] - from[one]) * (to[other] - from[other]));
  }
}
