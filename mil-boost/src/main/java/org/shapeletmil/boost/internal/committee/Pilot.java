package org.shapeletmil.boost.internal.committee;

import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * A sample of the training set that views are proposed for and fitted to.
 *
 * @param rows its rows
 * @param data their samples; of large bags, evenly spaced instances
 */
record Pilot(int[] rows, Dataset data) {
  private static final int FEWEST_ROWS = 24;

  static Pilot fetch(TrainingSet trainingSet, LabelTable labels, Plan plan, long seed) {
    int[] rows =
        labels.sample(
            Math.max(FEWEST_ROWS, plan.portableRows()),
            Plan.FEWEST_PER_CLASS,
            Seeds.random(seed, "pilot", 0));
    Dataset whole = trainingSet.fetch(rows);
    if (whole.kind() != DataKind.BAGS
        || whole.schema().sparse()
        || rows.length <= plan.portableRows()) {
      return new Pilot(rows, whole);
    }
    int most = (int) Math.max(1, Plan.PORTABLE_VALUES / rows.length / whole.schema().dimension());
    List<Bag> thinned = whole.samples().stream().map(sample -> thin((Bag) sample, most)).toList();
    return new Pilot(
        rows, Dataset.of(thinned, IntStream.range(0, rows.length).mapToObj(whole::label).toList()));
  }

  private static Bag thin(Bag bag, int most) {
    return bag.size() <= most
        ? bag
        : bag.select(
            IntStream.range(0, most).map(k -> (int) ((long) k * bag.size() / most)).toArray());
  }

  /** Returns the samples outside a fold. */
  Dataset without(Folds folds, int fold) {
    int[] outside =
        IntStream.range(0, rows.length).filter(k -> !folds.holdsOut(fold, rows[k])).toArray();
    return outside.length == 0 ? data : data.subset(outside);
  }
}
