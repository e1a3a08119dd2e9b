package org.shapeletmil.boost.internal.committee;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Every budget of one run of the committee, from the options and the size of the data alone. It
 * never depends on the threads or the heap, so neither does the model.
 *
 * @param members the committee's size
 * @param folds each member leaves out one of this many folds of the rows
 * @param member what each member does
 * @param portableRows so many rows may be brought to one place, as for fitting the views
 * @param features about the most shapelets that are weighed
 * @param fitRows the rows whose responses are held; if there are more, the weights come from sums
 *     over all
 * @param tuningRows the rows on which the penalty is chosen and the accuracy estimated
 * @param familyRows the rows on which the families of responses are compared
 * @param sharpness a family has the weight exp(-sharpness x), if its relative error is x above the
 *     best family's
 * @param refit how the selected shapelets are weighed
 * @param maxShapelets the user's limit on the model, if any
 */
public record Plan(
    int members,
    int folds,
    MemberPlan member,
    int portableRows,
    int features,
    int fitRows,
    int tuningRows,
    int familyRows,
    double sharpness,
    Choices.Refit refit,
    Optional<Integer> maxShapelets) {
  /** With fewer rows of a class, leaving one out says little. */
  static final int FEWEST_PER_CLASS = 3;

  private static final int FOLDS = 4;
  private static final int CLASSES_PER_MEMBER = 4;
  private static final int FEWEST_ROWS = 64;

  private static final int FEWEST_MEMBERS = 16;
  private static final int USUAL_MEMBERS = 48;
  private static final int MOST_MEMBERS = 160;

  /** How many times the members of {@code auto} the preset {@code thorough} has. */
  private static final int THOROUGH = 4;

  /** The multiplications that the members of {@code auto} may spend on matching. */
  private static final double OPERATIONS = 2e11;

  /**
   * Up to so many rows, the weights come from the products of the rows; beyond, from those of the
   * features.
   */
  private static final int HELD_ROWS = 2000;

  private static final int MANY_CLASSES = 100;
  private static final int FEATURES = 12_000;

  /** The features when the rows are not held, or the classes are many. */
  private static final int FEW_FEATURES = 1536;

  /** About the values in a window. */
  private static final int WINDOW_VALUES = 12;

  /** The values, such as time steps times channels, that may be brought to one place. */
  static final double PORTABLE_VALUES = 4e6;

  /**
   * The budgets of one member.
   *
   * @param rows the most rows that it sees
   * @param classes the classes that it learns against the rest
   * @param sources its sources of candidates
   * @param candidates the candidates from each source
   * @param rounds the most rounds of each LPBoost run
   * @param columns the shapelets that may enter in a round
   * @param nu the largest share of its rows inside the margin
   * @param signed whether weights may have either sign
   * @param bytes what it may hold of one view's instances; beyond that it streams the bags
   */
  public record MemberPlan(
      int rows,
      int classes,
      int sources,
      int candidates,
      int rounds,
      int columns,
      double nu,
      boolean signed,
      long bytes) {}

  static Plan of(LabelTable labels, TrainingOptions options) {
    Choices choices = Choices.of(options);
    int effort = choices.preset() == Choices.Preset.THOROUGH ? THOROUGH : 1;
    Proportions usual = Proportions.of(labels.schema().kind());
    int classes = labels.classes().size();
    int all = labels.classOf().length;
    int perMember = Math.min(classes, CLASSES_PER_MEMBER);
    int covering = IntMath.divide(classes, perMember, RoundingMode.CEILING);
    double size = Arrays.stream(labels.sizes()).average().orElseThrow();
    double values = size * (labels.schema().sparse() ? 1 : labels.schema().dimension());

    // Large samples cost rows first, and then members.
    double matched = labels.schema().kind() == DataKind.BAGS ? values : WINDOW_VALUES * size;
    double affordable = OPERATIONS / (usual.sources() * usual.candidates() * matched);
    double wanted =
        Math.min(MOST_MEMBERS, Math.max(FOLDS * covering, USUAL_MEMBERS * growth(labels, size)));
    int rows =
        Math.min(
            all, (int) Doubles.constrainToRange(affordable / wanted, FEWEST_ROWS, usual.rows()));
    int perFold =
        (int)
            Math.round(Doubles.constrainToRange(affordable / rows, FEWEST_MEMBERS, wanted) / FOLDS);

    // The final fit costs the square of its rows or of its features.
    boolean summed = all > HELD_ROWS * Math.sqrt(effort);
    int features =
        summed || classes > MANY_CLASSES
            ? (int) (FEW_FEATURES * Math.sqrt(effort))
            : FEATURES * effort;
    return new Plan(
        Math.max(covering, options.members().orElse(effort * FOLDS * perFold)),
        FOLDS,
        new MemberPlan(
            rows,
            perMember,
            usual.sources(),
            usual.candidates(),
            options.maxRounds().orElse(classes == 2 ? usual.rounds() : 4),
            usual.columns(),
            options.nu().orElse(0.5),
            choices.signed(),
            48 << 20),
        (int) Doubles.constrainToRange(PORTABLE_VALUES / values, 1, usual.portableRows()),
        features,
        summed ? 1000 : all,
        600,
        240,
        usual.sharpness(),
        refit(choices, options),
        options.maxShapelets());
  }

  private static Choices.Refit refit(Choices choices, TrainingOptions options) {
    Choices.Refit refit =
        choices.refit().orElse(choices.signed() ? Choices.Refit.L2 : Choices.Refit.NONE);
    if (refit == Choices.Refit.NONE && options.maxShapelets().isPresent()) {
      throw new InputException(
          "under the preset "
              + options.preset()
              + ", max-shapelets needs refitted weights, which refit none and hypotheses convex turn off; lower members or max-rounds instead");
    }
    return refit;
  }

  /**
   * Returns the plan of the members that count words. Each takes as many rows as its bytes hold,
   * and those of one fold share that many among them.
   */
  Plan forWords(LabelTable labels, double bytesPerRow) {
    int covering = IntMath.divide(labels.classes().size(), member.classes(), RoundingMode.CEILING);
    double held = Math.min(portableRows, member.bytes() / bytesPerRow);
    int rows = (int) Math.max(member.rows(), held / covering);
    int turns = Ints.constrainToRange(labels.classOf().length / (2 * rows * covering), 1, 4);
    int parts = labels.targets().length == 1 ? 3 : 1;
    // Only the bags' means are held, so the instances get next to no bytes.
    MemberPlan large =
        new MemberPlan(
            rows,
            member.classes(),
            1,
            parts * member.classes(),
            member.rounds(),
            member.columns(),
            member.nu(),
            true,
            1 << 20);
    return new Plan(
        folds * covering * turns,
        folds,
        large,
        portableRows,
        features,
        fitRows,
        tuningRows,
        familyRows,
        sharpness,
        refit,
        maxShapelets);
  }

  /** Sixteen times the samples, classes, channels or steps of a small set get twice the members. */
  private static double growth(LabelTable labels, double size) {
    double scale =
        Math.max(1, labels.classOf().length / 32.0) * Math.max(1, labels.classes().size() / 4.0);
    if (labels.schema().kind() == DataKind.SERIES) {
      scale *= labels.schema().dimension() * Math.max(1, size / 256);
    }
    return Math.sqrt(Math.sqrt(scale));
  }

  /** Notes the plan among a model's settings. */
  void record(Map<String, String> settings) {
    Map.of(
            "members",
            members,
            "folds",
            folds,
            "rows",
            member.rows(),
            "classes",
            member.classes(),
            "sources",
            member.sources(),
            "candidates",
            member.candidates(),
            "rounds",
            member.rounds(),
            "columns",
            member.columns(),
            "nu",
            member.nu(),
            "refit",
            refit.name().toLowerCase(Locale.ROOT))
        .forEach((key, value) -> settings.put("plan." + key, value.toString()));
  }
}
