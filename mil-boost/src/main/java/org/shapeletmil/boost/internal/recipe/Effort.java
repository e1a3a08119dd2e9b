package org.shapeletmil.boost.internal.recipe;

import org.shapeletmil.boost.internal.Choices;

/**
 * All that sets the committee's presets apart, as multiples of the budgets of {@code auto}.
 *
 * @param size of the members, and of the shapelets that are weighed
 * @param rows of the rows that a member sees
 * @param candidates of the candidates from each source
 */
record Effort(double size, double rows, double candidates) {
  static Effort of(Choices.Preset preset) {
    return switch (preset) {
      case FAST -> new Effort(0.5, 0.375, 0.5);
      case THOROUGH -> new Effort(4, 1, 1);
      case AUTO, PAPER -> new Effort(1, 1, 1);
    };
  }

  /** Returns the members, as many for each fold, where {@code auto} wants about so many. */
  int members(double usual) {
    return Run.FOLDS * (int) Math.round(size * Math.round(usual / Run.FOLDS));
  }
}
