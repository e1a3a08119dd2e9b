package org.shapeletmil.timeseries.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewProvider;

/** The views of series that the presets use. */
final class WindowProposals {
  private WindowProposals() {}

  static List<Spec> of(Spec windows, Dataset training, ViewProvider.Request request) {
    int steps = Lengths.typical(training);
    List<Spec> views = new ArrayList<>();
    for (int length : request.lengths().isEmpty() ? Lengths.ofPaper(steps) : request.lengths()) {
      views.add(windows.with("length", length));
      if (request.varied() && length > 2) {
        views.add(windows.with("length", length).with("normalize", true));
      }
    }
    int channels = training.schema().dimension();
    return channels == 1
        ? views
        : views.stream()
            .flatMap(
                view ->
                    IntStream.range(0, channels).mapToObj(channel -> view.with("channel", channel)))
            .toList();
  }
}
