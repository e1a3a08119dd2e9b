package org.shapeletmil.spark;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;

/**
 * The columns that scoring adds.
 *
 * @param names those of the prediction, and of the scores and the probabilities or the ends of the
 *     interval; empty to leave one out
 */
record OutputColumns(List<String> names) {
  private static final String PREDICTION = "prediction";
  private static final String SCORES = "rawPrediction";
  private static final String PROBABILITIES = "probability";

  static final ImmutableList<StructField> ESTIMATE =
      Stream.of(PREDICTION, "lower", "upper")
          .map(name -> new StructField(name, DataTypes.DoubleType, true, Metadata.empty()))
          .collect(ImmutableList.toImmutableList());

  static void setDefaults(EstimateParams params) {
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.predictionCol(), PREDICTION);
    params.setDefault(params.lowerCol(), "lower");
    params.setDefault(params.upperCol(), "upper");
  }

  static void setDefaults(ColumnParams params) {
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.predictionCol(), PREDICTION);
    params.setDefault(params.rawPredictionCol(), SCORES);
    params.setDefault(params.probabilityCol(), PROBABILITIES);
    params.setDefault(params.indexByLabel(), false);
  }

  static OutputColumns of(EstimateParams params) {
    return new OutputColumns(
        Stream.of(params.predictionCol(), params.lowerCol(), params.upperCol())
            .map(params::getOrDefault)
            .toList());
  }

  static OutputColumns of(ColumnParams params) {
    return new OutputColumns(
        List.of(
            params.getPredictionCol(), params.getRawPredictionCol(), params.getProbabilityCol()));
  }

  /** Returns the three fields under their usual names, before the classes are known. */
  static List<StructField> fields(boolean numericLabels) {
    return fields(numericLabels, Metadata.empty(), Metadata.empty());
  }

  /** Returns them with Spark's attributes, which name the classes and give the vectors' size. */
  static List<StructField> described(boolean numericLabels, Classes classes, VectorLayout layout) {
    int[] positions = layout.positions();
    String[] labels = new String[positions[positions.length - 1] + 1];
    Arrays.setAll(labels, Integer::toString);
    // Spark reads a nominal double as an index, so other numbers must not be called nominal.
    boolean nominal = true;
    for (int c = 0; c < positions.length; c++) {
      labels[positions[c]] = classes.label(c);
      nominal &= !numericLabels || Double.parseDouble(classes.label(c)) == positions[c];
    }
    Attribute prediction =
        nominal
            ? NominalAttribute.defaultAttr().withValues(labels)
            : NumericAttribute.defaultAttr();
    Attribute[] entries =
        Arrays.stream(labels)
            .map(NumericAttribute.defaultAttr()::withName)
            .toArray(Attribute[]::new);
    return fields(
        numericLabels, prediction.toMetadata(), new AttributeGroup(SCORES, entries).toMetadata());
  }

  private static List<StructField> fields(boolean numericLabels, Metadata label, Metadata vectors) {
    DataType type = numericLabels ? DataTypes.DoubleType : DataTypes.StringType;
    return List.of(
        new StructField(PREDICTION, type, true, label),
        new StructField(SCORES, SQLDataTypes.VectorType(), true, vectors),
        new StructField(PROBABILITIES, SQLDataTypes.VectorType(), true, vectors));
  }

  /** Adds the fields that have a name, under that name. */
  StructType appendTo(StructType schema, List<StructField> fields) {
    StructType result = schema;
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      StructField field = fields.get(k);
      if (name.isEmpty()) {
        continue;
      }
      if (Arrays.asList(result.fieldNames()).contains(name)) {
        throw new InputException("the output column '" + name + "' exists already")
            .withRemedy(
                "give set%sCol another name, or an empty one"
                    .formatted(CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, field.name())));
      }
      result = result.add(name, field.dataType(), true, field.metadata());
    }
    return result;
  }

  /** Scores each row once, and adds the fields that have a name. */
  Dataset<Row> addTo(
      Dataset<?> data,
      FeaturesColumn features,
      UDF1<Object, Row> score,
      List<StructField> fields,
      String uid) {
    StructType type = new StructType(fields.toArray(StructField[]::new));
    String scored = uid + "_scored";
    Dataset<Row> result =
        data.withColumn(scored, functions.udf(score, type).apply(features.column()));
    for (int k = 0; k < names.size(); k++) {
      if (!names.get(k).isEmpty()) {
        StructField field = fields.get(k);
        Column column = functions.col("`" + scored + "`").getField(field.name());
        result = result.withColumn(names.get(k), column.as(names.get(k), field.metadata()));
      }
    }
    return result.drop(scored);
  }
}
