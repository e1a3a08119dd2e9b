package org.shapeletmil.cli.internal.bench;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.bench.Benchmark;
import org.shapeletmil.cli.internal.TrainingFlags;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose what a benchmark compares. Plain training flags apply to every column. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConfigurationFlags {
  @Option(
      names = "--presets",
      paramLabel = "NAME",
      split = ",",
      description = "Presets to compare, such as auto,paper.")
  private List<String> presets = new ArrayList<>();

  @Option(
      names = "--trainers",
      paramLabel = "NAME",
      split = ",",
      description = "Trainers to compare, such as miles,mi-svm,bag-svm.")
  private List<String> trainers = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "'NAME FLAGS'",
      description =
          "A named set of training flags to compare, such as 'no-refit --refit none'. Repeat for several.")
  private List<String> named = new ArrayList<>();

  @Mixin private TrainingFlags shared;

  void addTo(Benchmark benchmark) {
    TrainingOptions base = shared.toOptions();
    presets.forEach(
        preset ->
            benchmark.configuration(
                preset, merged(base, TrainingOptions.of(Map.of("preset", preset)))));
    trainers.forEach(
        trainer ->
            benchmark.configuration(
                trainer, merged(base, TrainingOptions.of(Map.of("trainer", trainer)))));
    named.forEach(text -> addNamed(benchmark, text, base));
    if (presets.isEmpty() && trainers.isEmpty() && named.isEmpty()) {
      benchmark.configuration(
          base.asMap().containsKey("trainer") ? base.trainer().name() : base.preset(), base);
    }
  }

  private static void addNamed(Benchmark benchmark, String text, TrainingOptions base) {
    TrainingFlags own = new TrainingFlags();
    NamedFlags.parse(
        "--config",
        text,
        "no-refit --refit none",
        own,
        name -> benchmark.configuration(name, merged(base, own.toOptions())));
  }

  /** What a column sets or tunes goes before the shared flags; the rest of their tuning stays. */
  private static TrainingOptions merged(TrainingOptions shared, TrainingOptions own) {
    Map<String, String> options = new HashMap<>(shared.asMap());
    options.putAll(own.asMap());
    Map<String, List<String>> axes = new LinkedHashMap<>(shared.tune());
    axes.keySet().removeIf(key -> sets(own, key));
    axes.putAll(own.tune());
    options.remove("tune");
    axes.forEach(
        (key, values) ->
            options.merge("tune", key + "=" + String.join("+", values), (a, b) -> a + ";" + b));
    return TrainingOptions.of(options);
  }

  private static boolean sets(TrainingOptions options, String key) {
    List<String> parts = Splitter.on('.').limit(2).splitToList(key);
    String given = options.asMap().get(parts.get(0));
    return given != null
        && (parts.size() == 1
            || Splitter.on(';')
                .splitToStream(given)
                .anyMatch(spec -> Spec.parse(spec).has(parts.get(1))));
  }
}
