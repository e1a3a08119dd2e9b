package org.shapeletmil.cli.internal.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shapeletmil.api.TrainingOptions;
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
    presets.forEach(preset -> benchmark.configuration(preset, base.with("preset", preset)));
    trainers.forEach(trainer -> benchmark.configuration(trainer, base.with("trainer", trainer)));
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
        name -> {
          Map<String, String> options = new HashMap<>(base.asMap());
          options.putAll(own.toOptions().asMap());
          benchmark.configuration(name, TrainingOptions.of(options));
        });
  }
}
