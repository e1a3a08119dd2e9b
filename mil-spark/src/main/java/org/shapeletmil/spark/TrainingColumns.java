package org.shapeletmil.spark;

import com.google.common.hash.Hashing;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.boost.internal.sampling.Fingerprints;

/**
 * The columns that training reads.
 *
 * @param features the samples
 * @param label their labels
 * @param id what orders the rows, if anything does
 * @param weight their weights, if they have any
 */
record TrainingColumns(
    FeaturesColumn features, String label, @Nullable String id, @Nullable String weight)
    implements Serializable {
  private static final Set<DataType> WHOLE_NUMBERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** What the driver learns of one row. Without an id column, {@code id} is the key. */
  record Entry(
      long key,
      long number,
      String text,
      String label,
      double weight,
      int size,
      int dimension,
      boolean sparse)
      implements Serializable {
    static final Comparator<Entry> ORDER =
        Comparator.comparingLong(Entry::number).thenComparing(Entry::text);

    String id() {
      return text.isEmpty() ? Long.toString(number) : text;
    }
  }

  void check(StructType schema) {
    require(
        schema,
        label,
        "numbers or strings",
        type ->
            type instanceof NumericType
                || type instanceof StringType
                || type instanceof BooleanType);
    require(
        schema,
        id,
        "whole numbers or strings",
        type -> WHOLE_NUMBERS.contains(type) || type instanceof StringType);
    require(schema, weight, "numbers", NumericType.class::isInstance);
  }

  private static void require(
      StructType schema, @Nullable String name, String expected, Predicate<DataType> suits) {
    if (name != null && !suits.test(FeaturesColumn.typeOf(schema, name))) {
      throw new InputException(
          "the column '"
              + name
              + "' must hold "
              + expected
              + ", not "
              + FeaturesColumn.typeOf(schema, name).simpleString());
    }
  }

  boolean hasNumericLabels(StructType schema) {
    return FeaturesColumn.typeOf(schema, label) instanceof NumericType;
  }

  /** Returns the projection that the other methods read: features, label, weight and id. */
  Column[] projection() {
    Column labels = FeaturesColumn.column(label).cast(DataTypes.StringType);
    Column weights =
        (weight == null ? functions.lit(1) : FeaturesColumn.column(weight))
            .cast(DataTypes.DoubleType);
    return new Column[] {
      features.column(), labels, weights, id == null ? functions.lit(0) : FeaturesColumn.column(id)
    };
  }

  /** Returns a number by which a row is known again on any later pass. */
  long key(Row row) {
    if (id == null) {
      return Fingerprints.of(sample(row), row.getString(1), row.getDouble(2));
    }
    return row.get(3) instanceof Number number
        ? number.longValue()
        : Hashing.murmur3_128().hashUnencodedChars(row.getString(3)).asLong();
  }

  Sample sample(Row row) {
    return features.sample(row.get(0));
  }

  Entry entry(Row row) {
    if (row.isNullAt(1) || row.isNullAt(2) || row.isNullAt(3)) {
      throw new InputException(
          "the column '"
              + (row.isNullAt(1) ? label : row.isNullAt(2) ? weight : id)
              + "' holds a null");
    }
    try {
      if (!(row.getDouble(2) > 0) || Double.isInfinite(row.getDouble(2))) {
        throw new InputException("the weight must be positive, not " + row.getDouble(2));
      }
      if (row.getString(1).equals("NaN")) {
        throw new InputException("the label is NaN");
      }
      Sample sample = sample(row);
      boolean numbered = row.get(3) instanceof Number;
      return new Entry(
          key(row),
          numbered ? key(row) : 0,
          numbered ? "" : row.getString(3),
          row.getString(1),
          row.getDouble(2),
          sample.size(),
          sample.dimension(),
          sample instanceof Bag bag && bag.isSparse());
    } catch (InputException e) {
      throw id == null ? e : new InputException("sample " + row.get(3) + ": " + e.getMessage(), e);
    }
  }
}
