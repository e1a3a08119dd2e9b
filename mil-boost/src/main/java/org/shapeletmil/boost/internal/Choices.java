package org.shapeletmil.boost.internal;

import java.util.Locale;
import java.util.Optional;
import org.shapeletmil.api.TrainingOptions;

/**
 * The user's choices among fixed alternatives, parsed once.
 *
 * @param preset what makes the plan
 * @param signed true for weights of either sign and a bias; false for the paper's convex form
 * @param refit how the committee's shapelets are weighed, if the user said
 */
public record Choices(Preset preset, boolean signed, Optional<Refit> refit) {
  /** The values of the option {@code preset}. */
  public enum Preset {
    AUTO,
    FAST,
    THOROUGH,
    PAPER
  }

  /** The values of the option {@code refit}. */
  public enum Refit {
    L2,
    NONE
  }

  /** Parses the options. */
  public static Choices of(TrainingOptions options) {
    return new Choices(
        Preset.valueOf(options.preset().toUpperCase(Locale.ROOT)),
        options.hypotheses().equals("signed"),
        Optional.ofNullable(options.asMap().get("refit"))
            .map(name -> Refit.valueOf(name.toUpperCase(Locale.ROOT))));
  }
}
