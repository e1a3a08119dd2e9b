package org.shapeletmil.spark;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.model.Estimate;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.api.model.RegressionModel;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

/** A model that travels as its model file, and is opened once in each JVM. */
final class Scorer implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] file;

  private transient volatile @Nullable Predictor model;

  Scorer(Predictor model) {
    this.model = model;
    file = Models.toBytes(model);
  }

  Predictor model() {
    Predictor opened = model;
    if (opened == null) {
      opened = Models.anyFromBytes(file, Plugins.load());
      model = opened;
    }
    return opened;
  }

  Row score(Sample sample, boolean numericLabels, VectorLayout layout) {
    Prediction prediction = ((Model) model()).predict(sample);
    return RowFactory.create(
        numericLabels ? Double.valueOf(prediction.label()) : prediction.label(),
        layout.vector(prediction.scores().toArray(), Double.NEGATIVE_INFINITY),
        layout.vector(prediction.probabilities().toArray(), 0));
  }

  Row estimate(Sample sample) {
    Estimate estimate = ((RegressionModel) model()).predict(sample);
    return RowFactory.create(estimate.value(), estimate.lower(), estimate.upper());
  }

  Shared<Scorer> sharedWith(org.apache.spark.sql.Dataset<?> data) {
    return new Shared<>(
        JavaSparkContext.fromSparkContext(data.sparkSession().sparkContext()), this);
  }

  static Scorer require(@Nullable Scorer scorer) {
    if (scorer == null) {
      throw new IllegalStateException("this stage holds no model; use fit, load or of");
    }
    return scorer;
  }
}
