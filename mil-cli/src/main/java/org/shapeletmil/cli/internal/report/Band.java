package org.shapeletmil.cli.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.plugin.Spec;

/**
 * The frequencies that a shapelet of the view {@code spectrum} looks at, in cycles a step.
 *
 * @param from the lowest
 * @param to the highest
 */
record Band(double from, double to) {
  /** Returns a model's shapelet's band, if it has one. */
  static Optional<Band> of(Shapelet shapelet) {
    Spec view = shapelet.view().spec();
    return view.name().equals("spectrum")
        ? Optional.of(
            new Band(
                Double.parseDouble(view.options().getOrDefault("from", "0")),
                Double.parseDouble(view.options().getOrDefault("to", "0.5"))))
        : Optional.empty();
  }

  /** Names the band by its periods, which are easier to picture. */
  String periods() {
    return "periods of "
        + steps(to)
        + (from == 0 ? " steps or more" : " to " + steps(from) + " steps");
  }

  private static String steps(double frequency) {
    return new BigDecimal(1 / frequency)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
