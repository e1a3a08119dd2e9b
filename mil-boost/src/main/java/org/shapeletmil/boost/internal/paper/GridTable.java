package org.shapeletmil.boost.internal.paper;

import java.util.Optional;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.boost.internal.views.DistanceTable;
import org.shapeletmil.boost.internal.views.OpenWidth;

/**
 * One view's distances, with its kernel at each point of the grid of widths.
 *
 * @param distances the candidates' distances
 * @param width the kernel's width, if the user left it open
 * @param unit the kernel's sharpness at gamma 1
 */
record GridTable(DistanceTable distances, Optional<OpenWidth> width, double unit) {
  /**
   * The grids are for exp(-gamma d²), with d² divided by the length of a window. A vector kernel
   * that does not have the option {@code mean}, and so may not follow that convention, is matched
   * to it.
   */
  static GridTable of(DistanceTable distances, DataKind kind, Plugins plugins) {
    Spec kernel = distances.plan().kernel();
    Optional<OpenWidth> width = OpenWidth.of(kernel, plugins);
    boolean conventional =
        plugins.kernels().resolve(kernel).has("mean")
            || plugins.kernels().create(kernel).readsText();
    int length = distances.patterns().get(0).dimension();
    return new GridTable(
        distances,
        width,
        width
            .filter(open -> !conventional)
            .map(open -> open.unit(length, kind == DataKind.BAGS ? 1 : length, plugins))
            .orElse(1.0));
  }

  Spec kernelAt(double gamma) {
    return width.map(open -> open.at(gamma * unit)).orElse(distances.plan().kernel());
  }
}
