package org.shapeletmil.boost.internal.recipe;

import java.util.List;
import org.shapeletmil.api.data.Dataset;

/** How one kind of data is learned, with the user's kernels and reducer or else its own. */
public interface Recipe {
  /** Returns the recipe for some data. */
  static Recipe of(Run run) {
    return switch (run.strata().schema().kind()) {
      case SERIES -> new SeriesRecipe(run);
      case BAGS -> new BagRecipe(run);
      case STRINGS -> new StringRecipe(run);
    };
  }

  /** Returns what the plan starts from. */
  Budgets budgets();

  /** Returns samples of about so many values at most, if part of one can stand for the whole. */
  default Dataset abridged(Dataset data, double values) {
    return data;
  }

  /**
   * Returns who selects the shapelets, and from what. It notes what an option made it leave out.
   */
  List<Crew> crews(Pilot pilot, Plan plan);
}
