package org.shapeletmil.cli;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.Prognosis;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.model.SurvivalModel;
import org.shapeletmil.api.model.Unfamiliarity;
import picocli.CommandLine.Option;

/**
 * A model's predictions as cells of CSV.
 *
 * @param headings those of the columns
 * @param ofSample predicts for one sample
 * @param ofData predicts for all samples, on all cores
 */
record Answers(
    List<String> headings,
    Function<Sample, Answer> ofSample,
    Function<Dataset, List<Answer>> ofData) {
  /**
   * One sample's cells, spelled only when they are written, and how unlike the training data it is.
   */
  record Answer(Supplier<List<String>> cells, Unfamiliarity unfamiliarity) {}

  static final List<String> OF_NUMBERS = List.of("prediction", "lower", "upper");

  /** The flags that add columns. */
  static final class Flags {
    @Option(
        names = "--unfamiliar",
        description =
            "Add the column unfamiliarity, which is above 1 for a sample unlike the training data.")
    private boolean unfamiliar;

    @Option(
        names = "--times",
        paramLabel = "T",
        split = ",",
        description = "For survival: add the probability of surviving to each of these times.")
    private List<String> times = new ArrayList<>();

    /** Returns the heading of the last column, if it is wanted. */
    List<String> lastHeading() {
      return unfamiliar ? List.of("unfamiliarity") : List.of();
    }

    List<String> lastCell(Unfamiliarity found) {
      return Lists.transform(
          lastHeading(), any -> Double.isNaN(found.score()) ? "" : Double.toString(found.score()));
    }

    /** Returns a model's answers, with the times that were given. */
    Answers of(Predictor model, Messages messages) {
      if (unfamiliar && model.dataProfile().familiarity().isEmpty()) {
        messages.onWarning(
            "this model has no record of how its training samples responded, so the column unfamiliarity is empty; train it again to get one");
      }
      if (model instanceof SurvivalModel survival) {
        return ofSurvival(
            survival, times.stream().map(String::strip).distinct().toList(), messages);
      }
      if (!times.isEmpty()) {
        throw new InputException("--times needs a model of survival, not of " + model.task());
      }
      if (model instanceof RegressionModel numbers) {
        return Answers.of(
            OF_NUMBERS,
            numbers::predict,
            numbers::predict,
            Answers::cells,
            Estimate::unfamiliarity);
      }
      Model classifier = (Model) model;
      return Answers.of(
          Answers.headings(classifier.classes()),
          classifier::predict,
          classifier::predict,
          Answers::cells,
          Prediction::unfamiliarity);
    }
  }

  private static <P> Answers of(
      List<String> headings,
      Function<Sample, P> one,
      Function<Dataset, List<P>> all,
      Function<P, List<String>> cells,
      Function<P, Unfamiliarity> unfamiliarity) {
    Function<P, Answer> answer =
        prediction -> new Answer(() -> cells.apply(prediction), unfamiliarity.apply(prediction));
    return new Answers(
        headings, one.andThen(answer), data -> all.apply(data).stream().map(answer).toList());
  }

  static List<String> headings(Classes classes) {
    return Stream.concat(
            Stream.of("label"),
            Stream.of("score_", "probability_")
                .flatMap(kind -> classes.labels().stream().map(kind::concat)))
        .toList();
  }

  static List<String> cells(Prediction one) {
    return Stream.concat(
            Stream.of(one.label()),
            DoubleStream.concat(one.scores().stream(), one.probabilities().stream())
                .mapToObj(Double::toString))
        .toList();
  }

  static List<String> cells(Estimate one) {
    return Stream.of(one.value(), one.lower(), one.upper()).map(String::valueOf).toList();
  }

  private static Answers ofSurvival(SurvivalModel model, List<String> named, Messages messages) {
    double[] times = named.stream().mapToDouble(Answers::time).toArray();
    double end = model.hazard().times().get(model.hazard().times().length() - 1);
    if (Arrays.stream(times).anyMatch(time -> time > end)) {
      messages.onWarning(
          "follow-up in training ended at "
              + Text.brief(end)
              + ", so later times get that time's probability");
    }
    return of(
        Stream.concat(Stream.of("risk"), named.stream().map("survival_"::concat)).toList(),
        model::predict,
        model::predict,
        one ->
            DoubleStream.concat(
                    DoubleStream.of(one.risk()), Arrays.stream(times).map(one::survival))
                .mapToObj(Double::toString)
                .toList(),
        Prognosis::unfamiliarity);
  }

  private static double time(String text) {
    Double time = Doubles.tryParse(text);
    if (time == null || !(time >= 0) || time.isInfinite() || !text.matches(".*[\\d.]")) {
      throw new InputException(
          "--times takes numbers of 0 or more in the unit of the training times, not '"
              + text
              + "'");
    }
    return time;
  }
}
