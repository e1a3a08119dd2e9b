package org.shapeletmil.examples.predict;

import java.nio.file.Path;
import java.util.Arrays;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.io.Models;

/** Prints the label that a saved model gives to a series. */
public final class Classify {
  private Classify() {}

  /** Takes the model's path, then the values of the series. */
  public static void main(String[] args) {
    double[] values = Arrays.stream(args).skip(1).mapToDouble(Double::parseDouble).toArray();
    Prediction prediction = classify(Path.of(args[0]), values);
    System.out.println(prediction.label() + " " + prediction.probability(prediction.label()));
  }

  static Prediction classify(Path modelFile, double[] values) {
    // A service reads the model once and shares it: it is immutable and thread-safe.
    Model model = Models.read(modelFile);
    return model.predict(Series.of(values));
  }
}
