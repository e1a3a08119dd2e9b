package org.shapeletmil.cli.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.model.Calibration;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.api.model.ShapeletBank;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.model.WeightedSum;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.view.View;
import org.shapeletmil.api.view.ViewDefinition;

/** Hand-made models with one useful shapelet, and data in which its place is known. */
record Planted(Model model, Dataset data) {
  static final int OFFSET = 7;
  static final double[] MOTIF = {4, 9, -6, 5};

  /**
   * Even rows have the motif at {@link #OFFSET} of channel 1; the first {@code flipped} are
   * mislabelled.
   */
  static Planted series(int count, int flipped, String with, String without) {
    Random random = new Random(1);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < count; row++) {
      double[][] channels = new double[2][];
      Arrays.setAll(channels, c -> random.doubles(24 + random.nextInt(4), -0.5, 0.5).toArray());
      channels[0][3] = Double.NaN;
      if (row % 2 == 0) {
        System.arraycopy(MOTIF, 0, channels[1], OFFSET, MOTIF.length);
      }
      data.add(
          "s" + row,
          Series.ofChannels(channels),
          (row % 2 == 0) != (row < flipped) ? with : without,
          1);
    }
    return of(data.build(), with, "windows:length=4,channel=1", "gaussian:gamma=0.05", OFFSET);
  }

  /** Instance 2 of each even bag is the witness. */
  static Planted bags(int features) {
    Random random = new Random(2);
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < 10; row++) {
      double[][] instances = new double[3 + 2 * row][];
      Arrays.setAll(instances, i -> random.doubles(features).toArray());
      if (row % 2 == 0) {
        Arrays.fill(instances[2], 5);
      }
      data.add(Bag.of(instances), row % 2 == 0 ? "yes" : "no");
    }
    return of(data.build(), "yes", "vectors:scaling=none", "gaussian:gamma=0.05", 2);
  }

  /** Even rows have "xyz😀" at {@link #OFFSET}. */
  static Planted strings() {
    Dataset.Builder data = Dataset.builder();
    for (int row = 0; row < 10; row++) {
      String text = "ab😀cabc" + (row % 2 == 0 ? "xyz😀" : "") + "cab".repeat(1 + 40 * row);
      data.add(new Sequence(text), row % 2 == 0 ? "yes" : "no");
    }
    return of(data.build(), "yes", "onehot:length=4", "gaussian:gamma=1", OFFSET);
  }

  /** Even rows have two events, always together; eight shapelets find each. */
  static Planted twoEvents() {
    Random random = new Random(3);
    Dataset.Builder builder = Dataset.builder();
    for (int row = 0; row < 20; row++) {
      double[] values = random.doubles(60, -0.1, 0.1).toArray();
      for (int j = 0; row % 2 == 0 && j < 6; j++) {
        values[10 + j] += 5;
        values[40 + j] -= 5;
      }
      builder.add(Series.of(values), row % 2 == 0 ? "yes" : "no");
    }
    Dataset data = builder.build();
    ViewDefinition view = ViewDefinition.fit(Spec.parse("windows:length=6"), data, Plugins.load());
    View windows = view.open(Plugins.load());
    List<Shapelet> shapelets =
        IntStream.range(0, 16)
            .mapToObj(s -> windows.instances(data.sample(2 * (s % 8))).get(s < 8 ? 10 : 40))
            .map(pattern -> Shapelet.of(view, Spec.parse("gaussian:gamma=0.1"), pattern))
            .toList();
    double[] halves = new double[16];
    Arrays.fill(halves, 0.5);
    return of(data, shapelets, halves, halves);
  }

  /**
   * The first shapelet is the given instance of the first sample; a weak second one is its first.
   */
  private static Planted of(
      Dataset data, String positive, String view, String kernel, int instance) {
    Plugins plugins = Plugins.load();
    ViewDefinition definition = ViewDefinition.fit(Spec.parse(view), data, plugins);
    Instances bag = definition.open(plugins).instances(data.sample(0));
    List<Shapelet> shapelets =
        List.of(
            Shapelet.of(definition, Spec.parse(kernel), bag.get(instance)),
            Shapelet.of(definition, Spec.parse(kernel), bag.get(0)));
    double sign = data.classes().indexOf(positive) == 1 ? 1 : -1;
    return of(data, shapelets, new double[] {3 * sign, -0.1 * sign}, new double[] {0.5, 0.3});
  }

  private static Planted of(
      Dataset data, List<Shapelet> shapelets, double[] weights, double[] baselines) {
    Plugins plugins = Plugins.load();
    Model model =
        new Model(
            data.schema(),
            data.classes(),
            new ShapeletBank(
                shapelets, plugins, plugins.computeBackends().create(Spec.of("scalar"))),
            WeightedSum.of(new double[] {0.01}, new double[][] {weights}, baselines),
            new Calibration(1),
            new Provenance(
                Map.of("seed", "0"),
                List.copyOf(data.classCounts().values()),
                2,
                0.4,
                StopReason.CONVERGED,
                List.of(new Provenance.Round(0.9, 0.3), new Provenance.Round(0.4, 0.4)),
                List.of()));
    return new Planted(model, data);
  }

  Dataset withoutLabels() {
    Dataset.Builder unlabelled = Dataset.builder();
    data.samples().forEach(sample -> unlabelled.add(sample, null));
    return unlabelled.build();
  }
}
