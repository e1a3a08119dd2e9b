package org.shapeletmil.spark;

import java.io.Serializable;
import java.util.Optional;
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
import org.shapeletmil.api.data.Task;
import org.shapeletmil.boost.internal.sampling.Fingerprints;

/**
 * The columns that training reads.
 *
 * @param features the samples
 * @param label their labels
 * @param id what orders the rows, if anything does
 * @param weight their weights, if they have any
 * @param group their groups, if they have any
 * @param task classification or regression
 */
record TrainingColumns(
    FeaturesColumn features,
    String label,
    @Nullable String id,
    @Nullable String weight,
    @Nullable String group,
    Task task)
    implements Serializable {
  private static final Set<DataType> WHOLE_NUMBERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** Positions in the projection. */
  private static final int FEATURES = 0;

  private static final int LABEL = 1;
  private static final int WEIGHT = 2;
  private static final int ID = 3;
  private static final int GROUP = 4;

  /** What the driver learns of one row. {@link RowFactsBlock} describes the components. */
  record Entry(
      long key,
      Optional<String> name,
      long content,
      String label,
      double weight,
      long group,
      int size,
      int dimension,
      boolean sparse) {
    String id() {
      return name.orElseGet(() -> Long.toString(key));
    }
  }

  static InputException changed() {
    return new InputException(
        "the DataFrame gave different rows on two passes; cache it, or leave out random expressions");
  }

  void check(StructType schema) {
    if (task == Task.REGRESSION) {
      require(schema, label, "numbers", NumericType.class::isInstance);
    }
    require(
        schema,
        label,
        "numbers or strings",
        type ->
            type instanceof NumericType
                || type instanceof StringType
                || type instanceof BooleanType);
    Predicate<DataType> naming = type -> WHOLE_NUMBERS.contains(type) || type instanceof StringType;
    require(schema, id, "whole numbers or strings", naming);
    require(schema, group, "whole numbers or strings", naming);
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

  /** Returns the projection that the other methods read. */
  Column[] projection() {
    return new Column[] {
      features.column(),
      (task == Task.REGRESSION
              ? FeaturesColumn.column(label).cast(DataTypes.DoubleType)
              : FeaturesColumn.column(label))
          .cast(DataTypes.StringType),
      columnOrOnes(weight).cast(DataTypes.DoubleType),
      columnOrOnes(id),
      columnOrOnes(group).cast(DataTypes.StringType)
    };
  }

  /** Returns whether a row counts. One without a weight does, so that it is refused later. */
  boolean counts(Row row) {
    return (row.isNullAt(WEIGHT) || row.getDouble(WEIGHT) != 0) && !lacksTarget(row);
  }

  boolean lacksTarget(Row row) {
    return task == Task.REGRESSION && (row.isNullAt(LABEL) || row.getString(LABEL).equals("NaN"));
  }

  private static Column columnOrOnes(@Nullable String name) {
    return name == null ? functions.lit(1) : FeaturesColumn.column(name);
  }

  /** Returns a number by which a row is known again on any later pass. */
  long key(Row row) {
    if (id == null) {
      return Fingerprints.of(sample(row), row.getString(LABEL), row.getDouble(WEIGHT))
          + groupOf(row);
    }
    return row.get(ID) instanceof Number number
        ? number.longValue()
        : Fingerprints.of(row.getString(ID));
  }

  private long groupOf(Row row) {
    return group == null ? 0 : Fingerprints.of(row.getString(GROUP));
  }

  Sample sample(Row row) {
    return features.sample(row.get(FEATURES));
  }

  Entry entry(Row row) {
    requireValue(row, ID, id);
    try {
      requireValue(row, LABEL, label);
      requireValue(row, WEIGHT, weight);
      requireValue(row, GROUP, group);
      if (!(row.getDouble(WEIGHT) > 0) || Double.isInfinite(row.getDouble(WEIGHT))) {
        throw new InputException(
            "the weight must be 0 or more, and finite, not " + row.getDouble(WEIGHT));
      }
      if (row.getString(LABEL).equals("NaN")) {
        throw new InputException("the label is NaN");
      }
      if (task == Task.REGRESSION && row.getString(LABEL).endsWith("Infinity")) {
        throw new InputException("the target must be finite, not " + row.getString(LABEL));
      }
      Sample sample = sample(row);
      return new Entry(
          key(row),
          row.get(ID) instanceof String name ? Optional.of(name) : Optional.empty(),
          Fingerprints.of(sample),
          row.getString(LABEL),
          row.getDouble(WEIGHT),
          groupOf(row),
          sample.size(),
          sample.dimension(),
          sample instanceof Bag bag && bag.isSparse());
    } catch (InputException e) {
      throw id == null ? e : e.about("sample " + row.get(ID));
    }
  }

  private static void requireValue(Row row, int position, @Nullable String column) {
    if (row.isNullAt(position)) {
      throw new InputException("the column '" + column + "' holds a null");
    }
  }
}
