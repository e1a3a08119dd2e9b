package org.shapeletmil.spark;

import com.google.common.base.CaseFormat;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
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
 * @param names those of the prediction, the scores and the probabilities; empty to leave one out
 */
record OutputColumns(List<String> names) {
  private static final String PREDICTION = "prediction";
  private static final String SCORES = "rawPrediction";
  private static final String PROBABILITIES = "probability";

  static void setDefaults(ColumnParams params) {
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.predictionCol(), PREDICTION);
    params.setDefault(params.rawPredictionCol(), SCORES);
    params.setDefault(params.probabilityCol(), PROBABILITIES);
    params.setDefault(params.indexByLabel(), false);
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
}
