package org.shapeletmil.boost.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Where a classifier starts to predict its positive class, and how held-out samples fared there.
 *
 * @param threshold the least probability of that class
 */
public record Decision(double threshold, double sensitivity, double specificity) {
  /** Returns whether the options leave the threshold to held-out samples. */
  public static boolean isSought(TrainingOptions options) {
    return options.sensitivity().or(options::specificity).isPresent();
  }

  /** Refuses options that do not suit the labels, before any training. */
  public static void check(TrainingOptions options, LabelTable labels) {
    if (isSought(options)
        || options.threshold().isPresent()
        || options.positiveClass().isPresent()) {
      if (labels.outcomes().isPresent()) {
        throw new InputException(
            "a positive class and a threshold are for classes, not for "
                + labels.outcomes().get().task());
      }
      var unused = labels.classes().positive(options.positiveClass());
    }
  }

  /** Returns a model with the positive class and the threshold that the options give. */
  static Predictor given(Predictor learned, TrainingOptions options) {
    if (!(learned instanceof Model model)) {
      return learned;
    }
    Model chosen = options.positiveClass().map(model::withPositiveClass).orElse(model);
    return options.threshold().map(chosen::withThreshold).orElse(chosen);
  }

  /** One held-out sample, with its probability of the positive class. */
  record Case(double probability, boolean positive, double weight) {}

  /**
   * Returns the threshold that gives the wanted sensitivity or specificity, with a new sample
   * counted among the misses as in conformal prediction. From there it moves halfway to the next
   * sample of the other side, which costs nothing.
   */
  static Decision of(List<Case> cases, TrainingOptions options) {
    boolean finding = options.sensitivity().isPresent();
    double wanted = options.sensitivity().or(options::specificity).orElseThrow();
    // Turned so that the side whose share is wanted lies above the threshold.
    double sign = finding ? 1 : -1;
    List<Case> own =
        cases.stream()
            .filter(one -> one.positive == finding)
            .sorted(Comparator.comparingDouble(one -> -sign * one.probability))
            .toList();
    if (own.isEmpty() || own.size() == cases.size()) {
      throw new InputException(
          "choosing a threshold needs held-out samples on both of its sides, but a class has only one sample or one group");
    }
    double needed = wanted * weight(own.stream()) * (own.size() + 1) / own.size();
    int last = 0;
    for (double found = own.get(0).weight; found < needed && last + 1 < own.size(); ) {
      found += own.get(++last).weight;
    }
    double edge = sign * own.get(last).probability;
    double next =
        cases.stream()
            .filter(one -> one.positive != finding)
            .mapToDouble(one -> sign * one.probability)
            .filter(one -> one < edge)
            .max()
            .orElse(finding ? 0 : -1);
    double threshold = sign * (edge + next) / 2;
    return new Decision(
        threshold, shareRight(cases, true, threshold), shareRight(cases, false, threshold));
  }

  private static double shareRight(List<Case> cases, boolean positive, double threshold) {
    List<Case> side = cases.stream().filter(one -> one.positive == positive).toList();
    return weight(side.stream().filter(one -> (one.probability >= threshold) == positive))
        / weight(side.stream());
  }

  private static double weight(Stream<Case> cases) {
    return cases.mapToDouble(Case::weight).sum();
  }
}
