package org.shapeletmil.spark;

import java.io.Serializable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.model.Prediction;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.io.Models;

/** A model that travels as its model file, and is opened once in each JVM. */
final class Scorer implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] file;

  private transient volatile @Nullable Model model;

  Scorer(Model model) {
    this.model = model;
    file = Models.toBytes(model);
  }

  Model model() {
    Model opened = model;
    if (opened == null) {
      opened = Models.fromBytes(file, Plugins.load());
      model = opened;
    }
    return opened;
  }

  Row score(Sample sample, boolean numericLabels, VectorLayout layout) {
    Prediction prediction = model().predict(sample);
    return RowFactory.create(
        numericLabels ? Double.valueOf(prediction.label()) : prediction.label(),
        layout.vector(prediction.scores().toArray(), Double.NEGATIVE_INFINITY),
        layout.vector(prediction.probabilities().toArray(), 0));
  }
}
