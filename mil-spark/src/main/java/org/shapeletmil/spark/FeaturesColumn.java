package org.shapeletmil.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Sequence;
import org.shapeletmil.api.data.Series;
import scala.collection.Seq;

/**
 * Reads samples from a column. A string is a string; a vector or an array of numbers is a series;
 * an array of vectors is a bag; an array of arrays is a bag's instances or a series' channels.
 *
 * @param name the column
 * @param kind what it holds
 * @param nested whether a value is an array of vectors or arrays
 * @param floats whether it is an array of arrays of floats
 */
record FeaturesColumn(String name, DataKind kind, boolean nested, boolean floats)
    implements Serializable {
  static FeaturesColumn of(StructType schema, String name, Optional<DataKind> wanted) {
    DataType type = typeOf(schema, name);
    boolean nested = type instanceof ArrayType array && isNumbers(array.elementType());
    List<DataKind> possible =
        nested
            ? List.of(DataKind.BAGS, DataKind.SERIES)
            : isNumbers(type)
                ? List.of(DataKind.SERIES)
                : type instanceof StringType ? List.of(DataKind.STRINGS) : List.of();
    if (possible.isEmpty() || !wanted.map(possible::contains).orElse(true)) {
      throw new InputException(
          "the column '%s' of type %s cannot hold %s"
              .formatted(
                  name,
                  type.simpleString(),
                  wanted.map(DataKind::toString).orElse("series, bags or strings")));
    }
    if (wanted.isEmpty()
        && type instanceof ArrayType array
        && array.elementType() instanceof ArrayType) {
      throw new InputException(
          "the column '" + name + "' may hold bags or multichannel series; say which with setKind");
    }
    boolean floats =
        type instanceof ArrayType outer
            && outer.elementType() instanceof ArrayType inner
            && inner.elementType() instanceof FloatType;
    return new FeaturesColumn(name, wanted.orElse(possible.get(0)), nested, floats);
  }

  static DataType typeOf(StructType schema, String name) {
    if (!Arrays.asList(schema.fieldNames()).contains(name)) {
      throw new InputException(
          "there is no column '" + name + "'; found: " + String.join(", ", schema.fieldNames()));
    }
    return schema.apply(name).dataType();
  }

  /** Returns a top-level column, whatever characters its name has. */
  static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  Column column() {
    return column(name);
  }

  private static boolean isNumbers(DataType type) {
    return type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType);
  }

  Sample sample(@Nullable Object value) {
    if (kind == DataKind.STRINGS) {
      return new Sequence((String) present(value));
    }
    List<?> rows = nested ? elements(value) : List.of(present(value));
    if (kind == DataKind.BAGS && rows.stream().anyMatch(SparseVector.class::isInstance)) {
      List<SparseVector> sparse =
          rows.stream().map(row -> ((Vector) present(row)).toSparse()).toList();
      return Bag.sparse(
          sparse.stream().mapToInt(SparseVector::size).max().orElseThrow(),
          sparse.stream().map(SparseVector::indices).toArray(int[][]::new),
          sparse.stream().map(SparseVector::values).toArray(double[][]::new));
    }
    if (kind == DataKind.BAGS && floats && !rows.isEmpty()) {
      return floatBag(rows);
    }
    double[][] numbers = rows.stream().map(this::numbers).toArray(double[][]::new);
    return kind == DataKind.BAGS ? Bag.of(numbers) : Series.ofChannels(numbers);
  }

  private Bag floatBag(List<?> rows) {
    int width = numbers(rows.get(0)).length;
    float[] values = new float[Math.multiplyExact(rows.size(), width)];
    for (int i = 0; i < rows.size(); i++) {
      double[] row = numbers(rows.get(i));
      if (row.length != width) {
        throw new InputException(
            "instance " + (i + 1) + " has " + row.length + " features, not " + width);
      }
      for (int j = 0; j < width; j++) {
        values[i * width + j] = (float) row[j];
      }
    }
    return Bag.ofFloats(values, width);
  }

  /** A null among numbers is a missing value. */
  private double[] numbers(@Nullable Object value) {
    return value instanceof Vector vector
        ? vector.toArray()
        : elements(value).stream()
            .mapToDouble(number -> number == null ? Double.NaN : ((Number) number).doubleValue())
            .toArray();
  }

  /** Copies by hand, because Scala 2.12 and 2.13 have no converter in common that is current. */
  private List<?> elements(@Nullable Object array) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (var items = ((Seq<?>) present(array)).iterator(); items.hasNext(); ) {
      elements.add(items.next());
    }
    return elements;
  }

  private Object present(@Nullable Object value) {
    if (value == null) {
      throw new InputException("the column '" + name + "' holds a null");
    }
    return value;
  }
}
