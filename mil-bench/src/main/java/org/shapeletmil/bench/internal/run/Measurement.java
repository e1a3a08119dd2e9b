package org.shapeletmil.bench.internal.run;

import com.google.common.collect.ImmutableList;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;

/** What a task measures. */
public enum Measurement {
  /** The share of test samples that are classified rightly. */
  ACCURACY("accuracy", "Test accuracy"),
  /** The mean recall of the test classes. */
  BALANCED_ACCURACY("balancedAccuracy", "Balanced test accuracy"),
  /** The area under the ROC curve, with two classes. */
  AUC("auc", "Test AUC"),
  /** The share of training samples that are classified rightly. */
  TRAIN_ACCURACY("trainAccuracy", "Training accuracy"),
  /** The time to train, tuning included. */
  FIT_SECONDS("fitSeconds", "Training time (seconds)"),
  /** The time to classify all test samples. */
  PREDICT_SECONDS("predictSeconds", "Test time (seconds)"),
  /** The size of the model. */
  SHAPELETS("shapelets", "Shapelets"),
  /** The root of the mean squared error of predicted numbers. */
  RMSE("rmse", "Test RMSE"),
  /** Their mean absolute error. */
  MAE("mae", "Test MAE"),
  /** The share of the targets' variance that they explain. */
  R2("r2", "Test R2"),
  /** The share of the targets that lie in their 90% intervals. */
  COVERAGE("coverage", "Test coverage"),
  /** Harrell's concordance of predicted risks. */
  CONCORDANCE("concordance", "Test concordance");

  /** Those of numbers and survival, whose keys name the figures of an evaluation. */
  public static final ImmutableList<Measurement> OF_TARGETS =
      ImmutableList.of(RMSE, MAE, R2, COVERAGE, CONCORDANCE);

  private final String key;
  private final String title;

  Measurement(String key, String title) {
    this.key = key;
    this.title = title;
  }

  /**
   * Returns the measurement by which columns are to be compared.
   *
   * @throws InputException if the key names none
   */
  public static Measurement metric(String key) {
    return Stream.of(ACCURACY, BALANCED_ACCURACY, AUC, RMSE, MAE, R2, CONCORDANCE)
        .filter(metric -> metric.key.equalsIgnoreCase(key.replace("-", "")))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the metric must be accuracy, balanced-accuracy, auc, rmse, mae, r2 or concordance, not '"
                        + key
                        + "'"));
  }

  /** Returns whether it is in the targets' units, and less is better. */
  public boolean isError() {
    return this == RMSE || this == MAE;
  }

  /** Returns what a metric is called inside a sentence. */
  public String noun() {
    return title.replaceFirst("(?i)test ", "").replace("Balanced", "balanced");
  }

  /** Returns its name in CSV and JSON. */
  public String key() {
    return key;
  }

  /** Returns its name in reports. */
  public String title() {
    return title;
  }
}
