package org.shapeletmil.boost.internal.recipe;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.boost.internal.sampling.Folds;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;

/**
 * What all stages of one run of the committee share.
 *
 * @param strata the classes and weights that folds, samples and LPBoost see
 * @param folds each member leaves one of them out
 * @param settings what was given and chosen, for the provenance
 * @param notes what held the model back, each with the option that changes that
 * @param context the plug-ins, the threads and the clock
 */
public record Run(
    LabelTable strata,
    Folds folds,
    Map<String, String> settings,
    List<String> notes,
    TrainingContext context) {
  /** The number of folds. */
  public static final int FOLDS = 4;

  /** With fewer rows of a class, leaving one out says little. */
  public static final int FEWEST_PER_CLASS = 3;

  /** Starts a run, and deals out its folds. */
  public static Run start(LabelTable strata, TrainingContext context) {
    Random random = Seeds.random(context.options().seed(), "folds", 0);
    Folds folds = Folds.stratified(strata, strata.rows(), FOLDS, random);
    Run run = new Run(strata, folds, context.settings(), new ArrayList<>(), context);
    strata.record(run.settings);
    run.set("preset", context.options().preset());
    return run;
  }

  /** Returns about so many of a table's rows, and a few of each class at least. */
  public int[] sample(LabelTable table, int count, String purpose, int index) {
    return table.sample(
        count, FEWEST_PER_CLASS, Seeds.random(context.options().seed(), purpose, index));
  }

  /** Enters a setting. */
  public void set(String key, Object value) {
    settings.put(key, value.toString());
  }

  /** Adds a note, from a format. */
  @FormatMethod
  public void note(String format, Object... values) {
    notes.add(String.format(Locale.ROOT, format, values));
  }
}
