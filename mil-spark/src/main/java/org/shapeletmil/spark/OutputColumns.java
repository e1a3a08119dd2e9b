package org.shapeletmil.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.shapeletmil.api.InputException;

/** The names of the three columns that scoring adds. */
record OutputColumns(String prediction, String scores, String probabilities) {
  static OutputColumns of(ColumnParams params) {
    return new OutputColumns(
        name(params, params.predictionCol(), "prediction"),
        name(params, params.rawPredictionCol(), "rawPrediction"),
        name(params, params.probabilityCol(), "probability"));
  }

  static String name(ColumnParams params, Param<String> column, String usual) {
    return params.isDefined(column) ? params.getOrDefault(column) : usual;
  }

  List<String> names() {
    return List.of(prediction, scores, probabilities);
  }

  StructType appendTo(StructType schema, boolean numericLabels) {
    for (String name : names()) {
      if (Arrays.asList(schema.fieldNames()).contains(name)) {
        throw new InputException("the output column '" + name + "' exists already");
      }
    }
    return schema
        .add(prediction, numericLabels ? DataTypes.DoubleType : DataTypes.StringType)
        .add(scores, SQLDataTypes.VectorType())
        .add(probabilities, SQLDataTypes.VectorType());
  }
}
