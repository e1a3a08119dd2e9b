package org.shapeletmil.bench.internal.baseline;

import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.ViewDefinition;

/**
 * The training series as bags of windows of one length.
 *
 * @param view the fitted view
 * @param bags each series' windows
 */
record SeriesWindows(ViewDefinition view, List<Instances> bags) {
  static SeriesWindows of(Job job, int length, int channel, boolean normalize) {
    Plugins plugins = job.context().plugins();
    Spec spec =
        Spec.of("windows")
            .with("length", length)
            .with("channel", channel)
            .with("normalize", normalize);
    ViewDefinition view = ViewDefinition.fit(spec, job.data(), plugins);
    return new SeriesWindows(
        view, job.data().samples().stream().map(view.open(plugins)::instances).toList());
  }

  /** Returns the median length of the series. */
  static int typicalLength(Dataset data) {
    return data.samples().stream().mapToInt(Sample::size).sorted().toArray()[data.size() / 2];
  }
}
