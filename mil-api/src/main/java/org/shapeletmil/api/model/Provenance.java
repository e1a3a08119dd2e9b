package org.shapeletmil.api.model;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.primitives.Ints;
import java.lang.module.ModuleDescriptor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.shapeletmil.api.TrainingOptions;

/**
 * How a model came about. It holds no times, so equal runs give equal models.
 *
 * @param settings the trainer, its options (given and tuned) and the library version, by name
 * @param classCounts the number of training samples of each class, or else of each stratum of
 *     targets
 * @param rounds the number of boosting rounds, summed over all LPBoost runs
 * @param margin the soft margin reached, averaged over all LPBoost runs
 * @param stopReason why training ended
 * @param curve the course of training, averaged over all LPBoost runs; empty for other trainers
 * @param warnings what the user was told during training
 * @param heldOut how the method did on training samples that were held out from it, if it measured
 *     that
 * @param notes what a budget or an option kept from the model, each with the option that changes it
 */
public record Provenance(
    Map<String, String> settings,
    List<Integer> classCounts,
    int rounds,
    double margin,
    StopReason stopReason,
    List<Round> curve,
    List<String> warnings,
    Optional<HeldOut> heldOut,
    List<String> notes) {
  /** Copies the collections. */
  public Provenance {
    settings = ImmutableSortedMap.copyOf(settings);
    classCounts = List.copyOf(classCounts);
    curve = List.copyOf(curve);
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
  }

  /** Creates the record of a run without notes. */
  public Provenance(
      Map<String, String> settings,
      List<Integer> classCounts,
      int rounds,
      double margin,
      StopReason stopReason,
      List<Round> curve,
      List<String> warnings,
      Optional<HeldOut> heldOut) {
    this(settings, classCounts, rounds, margin, stopReason, curve, warnings, heldOut, List.of());
  }

  /** Creates the record of a run that held nothing out. */
  public Provenance(
      Map<String, String> settings,
      List<Integer> classCounts,
      int rounds,
      double margin,
      StopReason stopReason,
      List<Round> curve,
      List<String> warnings) {
    this(settings, classCounts, rounds, margin, stopReason, curve, warnings, Optional.empty());
  }

  /** Returns how many programs another back end solved, because the chosen solver had failed. */
  public int solverFallbacks() {
    return Objects.requireNonNullElse(
        Ints.tryParse(settings.getOrDefault("solver-fallbacks", "")), 0);
  }

  /** Returns the value that the option {@code tune} chose for each of its keys. */
  public Map<String, String> tuned() {
    Map<String, String> tuned = new TreeMap<>();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith("tuned.")) {
            tuned.put(key.substring("tuned.".length()), value);
          }
        });
    return ImmutableSortedMap.copyOf(tuned);
  }

  /** Returns the settings that decide a model: those of the options, and the library version. */
  public static Map<String, String> settingsOf(TrainingOptions options) {
    Map<String, String> settings = new TreeMap<>(options.asMap());
    settings.keySet().removeAll(Set.of("threads", "checkpoint"));
    settings.put("trainer", options.trainer().toString());
    settings.put("seed", Long.toString(options.seed()));
    // A named module has no manifest, but its descriptor has the version.
    settings.put(
        "version",
        Optional.ofNullable(Provenance.class.getPackage().getImplementationVersion())
            .or(
                () ->
                    Optional.ofNullable(Provenance.class.getModule().getDescriptor())
                        .flatMap(ModuleDescriptor::rawVersion))
            .orElse("unpackaged"));
    return settings;
  }

  /**
   * One round of LPBoost. The best possible soft margin lies between the two numbers.
   *
   * @param edge the edge of the round's best new shapelet
   * @param margin the soft margin once it was added
   */
  public record Round(double edge, double margin) {}

  /**
   * An estimate of the accuracy on new data.
   *
   * @param accuracy the share of held-out samples that were classified rightly, by their weights
   * @param majorityShare the accuracy of always guessing the largest class, on the same samples
   * @param count the number of held-out samples
   */
  public record HeldOut(double accuracy, double majorityShare, int count) {}
}
