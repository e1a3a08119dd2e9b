package org.shapeletmil.api.model;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.view.Match;

/** Keeps a pattern that is laid over a series within that series' range. */
final class Overlays {
  private Overlays() {}

  /** Flattens and moves a curve no more than it takes, so that its shape stays. */
  static Match inside(Match overlay, Series series) {
    DoubleSummaryStatistics room =
        Arrays.stream(series.channel(overlay.channel()))
            .filter(Double::isFinite)
            .summaryStatistics();
    DoubleSummaryStatistics curve = overlay.values().stream().summaryStatistics();
    if (room.getCount() == 0
        || (curve.getMin() >= room.getMin() && curve.getMax() <= room.getMax())) {
      return overlay;
    }
    double height = curve.getMax() - curve.getMin();
    double scale = height > 0 ? Math.min(1, (room.getMax() - room.getMin()) / height) : 1;
    double bottom =
        Math.max(room.getMin(), Math.min(curve.getMin(), room.getMax() - scale * height));
    return new Match(
        overlay.offset(),
        overlay.length(),
        overlay.dilation(),
        overlay.channel(),
        ImmutableDoubleArray.copyOf(
            overlay.values().stream()
                .map(value -> Math.min(room.getMax(), bottom + scale * (value - curve.getMin())))),
        overlay.text());
  }
}
