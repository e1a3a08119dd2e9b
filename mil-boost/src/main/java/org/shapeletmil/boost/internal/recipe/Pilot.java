package org.shapeletmil.boost.internal.recipe;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.boost.internal.sampling.Folds;

/**
 * A sample of the training set that views are proposed for and fitted to.
 *
 * @param rows its rows
 * @param data their samples, abridged if they are too large to bring to one place
 */
public record Pilot(int[] rows, Dataset data) {
  private static final int FEWEST_ROWS = 24;

  /** Draws the rows, and fetches their samples. */
  public static Pilot draw(Function<int[], Dataset> fetch, Recipe recipe, Plan plan, Run run) {
    int[] rows = run.sample(run.strata(), Math.max(FEWEST_ROWS, plan.portableRows()), "pilot", 0);
    Dataset whole = fetch.apply(rows);
    return new Pilot(
        rows,
        rows.length <= plan.portableRows()
            ? whole
            : recipe.abridged(whole, Plan.PORTABLE_VALUES / rows.length));
  }

  /** Returns the samples outside a fold. */
  Dataset without(int fold, Folds folds) {
    int[] outside =
        IntStream.range(0, rows.length).filter(k -> folds.of(rows[k]) != fold).toArray();
    return outside.length == 0 ? data : data.subset(outside);
  }
}
