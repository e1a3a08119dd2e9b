package org.shapeletmil.timeseries.internal;

import com.google.common.base.Joiner;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.DataKind;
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
  private static final int DILATIONS_PER_SECTION = 3;

  /** A window over several channels has at most this many values in all. */
  private static final int MOST_JOINT_VALUES = 64;

  private static final int[] JOINT_SIZES = {2, 3, 2, 4, 3, 6, 12};

  /** Windows say all that there is to say of a shorter series. */
  private static final int FEWEST_SUMMED_STEPS = 60;

  private WindowProposals() {}

  static List<Spec> of(Spec windows, Dataset training, ViewProvider.Request request) {
    int steps = Lengths.typical(training);
    int channels = training.schema().dimension();
    if (request.varied() && request.lengths().isEmpty()) {
      return channels == 1
          ? varied(windows, steps, SHORT)
          : multichannel(windows, steps, new ChannelDeck(training, request));
    }
    Stream<Spec> plain =
        (request.lengths().isEmpty() ? Lengths.ofPaper(steps) : request.lengths())
            .stream().map(length -> windows.with("length", length));
    return onChannels(
        (request.varied() ? plain.flatMap(WindowProposals::rawAndNormalised) : plain).toList(),
        channels);
  }

  /** Returns whether to propose views that sum up long stretches, beside the windows. */
  static boolean wantsSummaries(Dataset training, ViewProvider.Request request) {
    return training.kind() == DataKind.SERIES
        && request.varied()
        && request.lengths().isEmpty()
        && !request.text()
        && Lengths.typical(training) >= FEWEST_SUMMED_STEPS;
  }

  private static List<Spec> multichannel(Spec windows, int steps, ChannelDeck deck) {
    List<Spec> views = new ArrayList<>(deck.deal(varied(windows, steps, SHORT), 1));
    List<Spec> joint = new ArrayList<>(varied(windows, steps, SHORT));
    for (int tenths = 6; tenths <= 10; tenths++) {
      rawAndNormalised(averaged(windows, Math.max(1, steps * tenths / 10), SHORT))
          .forEach(view -> joint.addAll(List.of(view, view)));
    }
    for (int k = 0; k < 2 * joint.size(); k++) {
      Spec view = joint.get(k % joint.size());
      int most =
          Math.max(
              2, MOST_JOINT_VALUES / Integer.parseInt(view.options().getOrDefault("length", "1")));
      views.add(
          view.with(
              "channel",
              Joiner.on('+').join(deck.draw(Math.min(most, JOINT_SIZES[k % JOINT_SIZES.length])))));
    }
    return views.stream().distinct().toList();
  }

  private static List<Spec> varied(Spec windows, int steps, int values) {
    List<Spec> shapes = new ArrayList<>();
    for (int span : Lengths.ofPaper(steps)) {
      shapes.add(averaged(windows, span, MOST_VALUES));
    }
    // In a long series even a twentieth is far longer than an event may be.
    for (int span = MOST_VALUES; span < steps / 30; span *= 2) {
      shapes.add(averaged(windows, span, MOST_VALUES));
    }
    int length = Math.min(values, steps / 2 + 1);
    List<Spec> shortShapes = new ArrayList<>();
    if (length > 2) {
      for (int dilation : dilations((steps - 2.0) / (length - 1), DILATIONS)) {
        shortShapes.add(dilated(windows, length, dilation));
      }
      for (int dilation : dilations((steps - 1.0) / length, DILATIONS)) {
        shortShapes.add(smoothed(windows, length, dilation));
      }
      // Where a pattern occurs can matter as much as whether it does.
      for (int dilation :
          Arrays.stream(dilations((steps * 2 / 3.0 - 2) / length, DILATIONS_PER_SECTION))
              .filter(d -> steps < 100 || d > 1)
              .toArray()) {
        for (int section = 0; section < SECTIONS; section++) {
          shortShapes.add(
              smoothed(windows, length, dilation)
                  .with("from", share(section))
                  .with("to", share(section + 1)));
        }
      }
    }
    shapes.addAll(shortShapes);
    shortShapes.forEach(shape -> shapes.add(shape.with("difference", true)));
    return shapes.stream().flatMap(WindowProposals::rawAndNormalised).toList();
  }

  /** Returns windows of a span, averaged down to at most this many values. */
  private static Spec averaged(Spec windows, int span, int values) {
    int width = IntMath.divide(span, values, RoundingMode.CEILING);
    return smoothed(windows, span / width, width);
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

  /** Neighbouring windows of wide means hardly differ, so only a few for each width are taken. */
  private static Spec smoothed(Spec windows, int length, int width) {
    int stride = Math.max(1, width / 2);
    int rounded = width / stride * stride;
    Spec view = dilated(windows, length, rounded);
    return rounded == 1 ? view : view.with("smooth", rounded).with("stride", stride);
  }

  private static Stream<Spec> rawAndNormalised(Spec view) {
    return Stream.of(view, view.with("normalize", true));
  }

  private static List<Spec> onChannels(List<Spec> views, int channels) {
    return channels == 1
        ? views
        : IntStream.range(0, views.size() * channels)
            .mapToObj(k -> views.get(k / channels).with("channel", k % channels))
            .toList();
  }
}
