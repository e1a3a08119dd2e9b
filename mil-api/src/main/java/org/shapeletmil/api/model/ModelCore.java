package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.function.Function;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.learn.Workers;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.api.view.Match;

/** The part of every {@link Predictor} that does not depend on its task. */
abstract class ModelCore {
  final ShapeletBank bank;
  private final Schema schema;
  private final Combiner combiner;
  private final Provenance provenance;
  private final DataProfile dataProfile;

  ModelCore(
      Schema schema,
      ShapeletBank bank,
      Combiner combiner,
      int outputs,
      Provenance provenance,
      DataProfile dataProfile) {
    checkArgument(
        combiner.classes() == outputs && combiner.shapelets() == bank.shapelets().size(),
        "the combiner does not fit the classes and shapelets");
    checkArgument(
        outputs > 1 || combiner instanceof WeightedSum, "one output needs a weighted sum");
    checkArgument(
        dataProfile.familiarity().stream()
                .flatMap(one -> one.probes().stream())
                .allMatch(probe -> probe >= 0 && probe < combiner.shapelets())
            && (dataProfile.traits().isEmpty()
                || dataProfile.traits().length() == schema.dimension() * Trait.NUMBERS),
        "the data profile does not fit the shapelets and the schema");
    this.schema = schema;
    this.bank = bank;
    this.combiner = combiner;
    this.provenance = provenance;
    this.dataProfile = dataProfile;
  }

  /** See {@link Predictor#task}. */
  public abstract Task task();

  /** See {@link Predictor#readOptions}. */
  public ReadOptions readOptions() {
    return ReadOptions.builder()
        .task(task())
        .expecting(schema, null)
        .expectedReading(dataProfile.reading())
        .build();
  }

  /** See {@link Predictor#warningsFor(Dataset)}. */
  public List<String> warningsFor(Dataset data) {
    return warningsFor(
        data,
        dataProfile.familiarity().isEmpty()
            ? List.of()
            : forEach(data, Runtime.getRuntime().availableProcessors(), this::unfamiliarity));
  }

  /** See {@link Predictor#warningsFor(Dataset, List)}. */
  public List<String> warningsFor(Dataset data, List<Unfamiliarity> found) {
    checkArgument(found.isEmpty() || found.size() == data.size(), "one for each sample, or none");
    Dataset aligned = data.alignedTo(schema);
    // The traits of series that have all passed say more than a sample of their values would.
    boolean passed =
        !dataProfile.traits().isEmpty()
            && !found.isEmpty()
            && found.stream().allMatch(one -> one.score() <= 1);
    return Doubts.warnings(
        passed ? List.of() : new Suitability(dataProfile, schema, aligned).warnings(), data, found);
  }

  private Unfamiliarity unfamiliarity(Sample sample) {
    try {
      return scored(sample).unfamiliarity();
    } catch (InputException e) {
      return new Unfamiliarity(Double.POSITIVE_INFINITY, e.problem());
    }
  }

  /** See {@link Predictor#responses}. */
  public double[] responses(Sample sample) {
    schema.check(sample);
    return finite(bank.responses(sample));
  }

  record Scored(double[] scores, Unfamiliarity unfamiliarity) {}

  final Scored scored(Sample sample) {
    double[] responses = responses(sample);
    return new Scored(
        finite(combiner.scores(responses)),
        new SampleCheck(dataProfile, schema).of(sample, responses));
  }

  @SuppressWarnings("deprecation") // Deprecated for users only.
  final <P> List<P> forEach(Dataset data, int threads, Function<Sample, P> predict) {
    Dataset aligned = data.alignedTo(schema);
    return new Workers(threads)
        .map(
            aligned.size(),
            row -> {
              try {
                return predict.apply(aligned.sample(row));
              } catch (InputException e) {
                throw e.about("sample " + aligned.id(row));
              }
            });
  }

  final Explanation explainOutput(Sample sample, int output, String name) {
    schema.check(sample);
    Explainer explainer = new Explainer(bank, combiner, sample, output);
    finite(explainer.responses());
    return explainer.explanation(name);
  }

  @CanIgnoreReturnValue
  private static double[] finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InputException(
            "its values are too far outside the training data's range to be scored");
      }
    }
    return values;
  }

  /** See {@link Predictor#overlayAll}. */
  public List<Match> overlayAll(int shapelet, Sample sample) {
    schema.check(sample);
    Instance pattern = shapelets().get(shapelet).leadingPattern();
    return bank
        .view(shapelet)
        .overlayAll(sample, bank.maximiser(shapelet, sample), pattern)
        .stream()
        .map(match -> sample instanceof Series series ? Overlays.inside(match, series) : match)
        .toList();
  }

  /** See {@link Predictor#schema}. */
  public Schema schema() {
    return schema;
  }

  /** See {@link Predictor#shapelets}. */
  public List<Shapelet> shapelets() {
    return bank.shapelets();
  }

  /** See {@link Predictor#combiner}. */
  public Combiner combiner() {
    return combiner;
  }

  /** See {@link Predictor#provenance}. */
  public Provenance provenance() {
    return provenance;
  }

  /** See {@link Predictor#dataProfile}. */
  public DataProfile dataProfile() {
    return dataProfile;
  }
}
