package org.shapeletmil.spark;

import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.boost.internal.TrainingRun;
import org.shapeletmil.boost.internal.committee.AutoPreset;

/**
 * Trains the preset {@code auto} or {@code thorough} on a DataFrame of series, bags or strings
 * without collecting it. Up to rounding, the model does not depend on the partitioning, and with an
 * id column it is the one that local training gives on the rows sorted by id.
 */
public final class MilClassifier extends Estimator<MilClassificationModel>
    implements DefaultParamsWritable, ColumnParams {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Creates a classifier with the default options. */
  public MilClassifier() {
    this(Identifiable.randomUID("mil"));
  }

  /** Creates a classifier with this id, as Spark does when it loads one. */
  public MilClassifier(String uid) {
    this.uid = uid;
    OutputColumns.setDefaults(this);
    setDefault(labelCol(), "label");
  }

  /** Returns the reader of saved classifiers, which Spark looks up by this name. */
  public static MLReader<MilClassifier> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved classifier. */
  public static MilClassifier load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The column of labels, numbers or strings; {@code label} unless set. */
  public Param<String> labelCol() {
    return new Param<>(this, "labelCol", "column of labels");
  }

  /** A column of distinct whole numbers or strings that orders the rows; optional. */
  public Param<String> idCol() {
    return new Param<>(this, "idCol", "column of distinct ids that orders the rows");
  }

  /** A column of sample weights; optional. A row of weight 0 is left out. */
  public Param<String> weightCol() {
    return new Param<>(this, "weightCol", "column of sample weights");
  }

  /** A column of whole numbers or strings, such as patients, whose rows share a fold; optional. */
  public Param<String> groupCol() {
    return new Param<>(this, "groupCol", "column of groups that are kept within one fold");
  }

  /** {@code series}, {@code bags} or {@code strings}; needed only for arrays of arrays. */
  public Param<String> kind() {
    return new Param<>(this, "kind", "series, bags or strings");
  }

  /** The seed of all random choices. */
  public LongParam seed() {
    return new LongParam(this, "seed", "seed of all random choices");
  }

  /** The largest share of bags that may fall inside a member's margin. */
  public DoubleParam nu() {
    return new DoubleParam(this, "nu", "largest share of bags inside the margin");
  }

  /** The most shapelets in the model. */
  public IntParam maxShapelets() {
    return new IntParam(this, "maxShapelets", "most shapelets in the model");
  }

  /** Any other {@link TrainingOptions}, each as {@code key=value}. */
  public StringArrayParam options() {
    return new StringArrayParam(this, "options", "further training options, each as key=value");
  }

  /** Sets {@link #featuresCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setFeaturesCol(String column) {
    return with(featuresCol(), column);
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setPredictionCol(String column) {
    return with(predictionCol(), column);
  }

  /** Sets {@link #labelCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setLabelCol(String column) {
    return with(labelCol(), column);
  }

  /** Sets {@link #idCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setIdCol(String column) {
    return with(idCol(), column);
  }

  /** Sets {@link #weightCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setWeightCol(String column) {
    return with(weightCol(), column);
  }

  /** Sets {@link #groupCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setGroupCol(String column) {
    return with(groupCol(), column);
  }

  /** Sets {@link #rawPredictionCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setRawPredictionCol(String column) {
    return with(rawPredictionCol(), column);
  }

  /** Sets {@link #probabilityCol}. */
  @CanIgnoreReturnValue
  public MilClassifier setProbabilityCol(String column) {
    return with(probabilityCol(), column);
  }

  /** Sets {@link #indexByLabel}. */
  @CanIgnoreReturnValue
  public MilClassifier setIndexByLabel(boolean byLabel) {
    return with(indexByLabel(), byLabel);
  }

  /** Sets {@link #kind}. */
  @CanIgnoreReturnValue
  public MilClassifier setKind(String kind) {
    return with(kind(), DataKind.parse(kind).toString());
  }

  /** Sets {@link #seed}. */
  @CanIgnoreReturnValue
  public MilClassifier setSeed(long seed) {
    return with(seed(), seed);
  }

  /** Sets {@link #nu}. */
  @CanIgnoreReturnValue
  public MilClassifier setNu(double nu) {
    return with(nu(), nu);
  }

  /** Sets {@link #maxShapelets}. */
  @CanIgnoreReturnValue
  public MilClassifier setMaxShapelets(int count) {
    return with(maxShapelets(), count);
  }

  /** Sets {@link #options}, such as {@code "kernel=laplacian", "members=60"}. */
  @CanIgnoreReturnValue
  public MilClassifier setOptions(String... options) {
    return with(options(), options.clone());
  }

  @CanIgnoreReturnValue
  private <T> MilClassifier with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  @Override
  public MilClassificationModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    ClusterRun run = new ClusterRun(trainingOptions());
    TrainingRun context = run.startOnDriver();
    try (SparkTrainingSet trainingSet =
        new SparkTrainingSet(data, columns(data.schema()), run, context)) {
      // Labels that cannot index a vector are refused before the training, not after it.
      VectorLayout.of(this, trainingSet.labels().classes());
      MilClassificationModel model =
          new MilClassificationModel(uid)
              .holding(
                  context.signed(trainingSet.profiled(AutoPreset.train(trainingSet, context))));
      model.set(model.numericLabels(), columns(data.schema()).hasNumericLabels(data.schema()));
      return copyValues(model, ParamMap.empty()).setParent(this);
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return OutputColumns.of(this)
        .appendTo(schema, OutputColumns.fields(columns(schema).hasNumericLabels(schema)));
  }

  @Override
  public MilClassifier copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private TrainingColumns columns(StructType schema) {
    TrainingColumns columns =
        new TrainingColumns(
            FeaturesColumn.of(schema, getFeaturesCol(), value(kind()).map(DataKind::parse)),
            getOrDefault(labelCol()),
            optionalColumn(idCol()),
            optionalColumn(weightCol()),
            optionalColumn(groupCol()));
    columns.check(schema);
    return columns;
  }

  private TrainingOptions trainingOptions() {
    Map<String, String> values = new HashMap<>();
    for (String option : value(options()).orElse(new String[0])) {
      List<String> pair = Splitter.on('=').limit(2).trimResults().splitToList(option);
      if (pair.size() != 2) {
        throw new InputException("an option is written key=value, not '" + option + "'");
      }
      values.put(pair.get(0), pair.get(1));
    }
    value(seed()).ifPresent(seed -> values.put("seed", seed.toString()));
    value(nu()).ifPresent(nu -> values.put("nu", nu.toString()));
    value(maxShapelets()).ifPresent(count -> values.put("max-shapelets", count.toString()));
    return TrainingOptions.of(values);
  }

  /** As in Spark's own estimators, an empty name is the same as none. */
  private @Nullable String optionalColumn(Param<String> column) {
    return value(column).filter(name -> !name.isEmpty()).orElse(null);
  }

  private <T> Optional<T> value(Param<T> param) {
    return isDefined(param) ? Optional.of(getOrDefault(param)) : Optional.empty();
  }
}
