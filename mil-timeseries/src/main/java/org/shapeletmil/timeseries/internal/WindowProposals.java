package org.shapeletmil.timeseries.internal;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewProvider;

/** The views of series that the presets use. */
final class WindowProposals {
  /** A long window is averaged down to at most this many values, which bounds its cost. */
  private static final int MOST_VALUES = 24;

  /** The values in a dilated window. */
  private static final int SHORT = 11;

  private static final int DILATIONS = 7;
  private static final int SECTIONS = 3;
  private static final int DILATIONS_PER_SECTION = 4;

  /**
   * Of many channels, each kind of window looks at this many, and the next kind at the next ones.
   */
  private static final int CHANNELS_PER_VIEW = 4;

  private WindowProposals() {}

  static List<Spec> of(Spec windows, Dataset training, ViewProvider.Request request) {
    int steps = Lengths.typical(training);
    int channels = training.schema().dimension();
    if (request.varied() && request.lengths().isEmpty()) {
      return onChannels(varied(windows, steps), channels, Math.min(channels, CHANNELS_PER_VIEW));
    }
    Stream<Spec> plain =
        (request.lengths().isEmpty() ? Lengths.ofPaper(steps) : request.lengths())
            .stream().map(length -> windows.with("length", length));
    return onChannels(
        (request.varied() ? plain.flatMap(WindowProposals::rawAndNormalised) : plain).toList(),
        channels,
        channels);
  }

  private static List<Spec> varied(Spec windows, int steps) {
    List<Spec> shapes = new ArrayList<>();
    for (int span : Lengths.ofPaper(steps)) {
      int pooling = IntMath.divide(span, MOST_VALUES, RoundingMode.CEILING);
      shapes.add(smoothed(dilated(windows, span / pooling, pooling), pooling));
    }
    int length = Math.min(SHORT, steps / 2 + 1);
    List<Spec> shortShapes = new ArrayList<>();
    if (length > 2) {
      for (int dilation : dilations((steps - 2.0) / (length - 1), DILATIONS)) {
        shortShapes.add(dilated(windows, length, dilation));
      }
      for (int dilation : dilations((steps - 1.0) / length, DILATIONS)) {
        shortShapes.add(smoothed(dilated(windows, length, dilation), dilation));
      }
      // Where a pattern occurs can matter as much as whether it does.
      for (int dilation : dilations((steps * 2 / 3.0 - 2) / (length - 1), DILATIONS_PER_SECTION)) {
        for (int section = 0; section < SECTIONS; section++) {
          shortShapes.add(
              dilated(windows, length, dilation)
                  .with("from", share(section))
                  .with("to", share(section + 1)));
        }
      }
    }
    shapes.addAll(shortShapes);
    shortShapes.forEach(shape -> shapes.add(shape.with("difference", true)));
    return shapes.stream().flatMap(WindowProposals::rawAndNormalised).toList();
  }

  /** Returns dilations from 1 to the largest, evenly spaced on a log scale. */
  private static int[] dilations(double largest, int count) {
    return IntStream.range(0, count)
        .map(k -> (int) StrictMath.pow(Math.max(1, largest), k / (count - 1.0)))
        .distinct()
        .toArray();
  }

  private static double share(int section) {
    return Math.round(100.0 * section / SECTIONS) / 100.0;
  }

  private static Spec dilated(Spec windows, int length, int dilation) {
    return dilation == 1
        ? windows.with("length", length)
        : windows.with("length", length).with("dilation", dilation);
  }

  private static Spec smoothed(Spec view, int width) {
    return width == 1 ? view : view.with("smooth", width);
  }

  private static Stream<Spec> rawAndNormalised(Spec view) {
    return Stream.of(view, view.with("normalize", true));
  }

  private static List<Spec> onChannels(List<Spec> views, int channels, int perView) {
    return channels == 1
        ? views
        : IntStream.range(0, views.size() * perView)
            .mapToObj(k -> views.get(k / perView).with("channel", k % channels))
            .toList();
  }
}
