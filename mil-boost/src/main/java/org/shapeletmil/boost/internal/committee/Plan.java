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
    Choices.Refit refit,
    Optional<Integer> maxShapelets) {
  /** With fewer rows of a class, leaving one out says little. */
  static final int FEWEST_PER_CLASS = 3;

  private static final int FOLDS = 4;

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
    Choices.Refit refit =
        choices.refit().orElse(choices.signed() ? Choices.Refit.L2 : Choices.Refit.NONE);
    if (refit == Choices.Refit.NONE && options.maxShapelets().isPresent()) {
      throw new InputException(
          "under the preset "
              + options.preset()
              + ", max-shapelets needs refitted weights, which refit none and hypotheses convex turn off; lower members or max-rounds instead");
    }
    int effort = choices.preset() == Choices.Preset.THOROUGH ? Integer.getInteger("EFF", 4) : 1;
    int classes = labels.classes().size();
    int perMember = Math.min(classes, Integer.getInteger("CPM", 4));
    int covering = IntMath.divide(classes, perMember, RoundingMode.CEILING);
    double values =
        Arrays.stream(labels.sizes()).average().orElseThrow()
            * (labels.schema().sparse() ? 1 : labels.schema().dimension());
    boolean bags = labels.schema().kind() == DataKind.BAGS;
    int rows = Math.min(labels.classOf().length, Integer.getInteger("ROWS", 200));
    int wanted = Math.max(Integer.getInteger("M", 72), Math.min(160, FOLDS * covering));
    int members = effort * wanted;
    MemberPlan member =
        new MemberPlan(
            rows,
            perMember,
            Integer.getInteger("SRC", 10),
            Integer.getInteger("CAND", 32),
            options
                .maxRounds()
                .orElse(
                    classes == 2
                        ? Integer.getInteger("R2", bags ? 5 : 7)
                        : Integer.getInteger("RK", 4)),
            Integer.getInteger("COL", bags ? 2 : 4),
            options.nu().orElse(Double.parseDouble(System.getProperty("NU", "0.5"))),
            choices.signed(),
            48 << 20);
    int all = labels.classOf().length;
    boolean summed = all > 2000 * effort;
    return new Plan(
        Math.max(covering, options.members().orElse(members)),
        FOLDS,
        member,
        (int)
            Doubles.constrainToRange(
                PORTABLE_VALUES / values,
                1,
                labels.schema().kind() == DataKind.STRINGS ? 5000 : 1000),
        effort * (summed || classes > 100 ? 1536 : 12000),
        summed ? 1000 : all,
        600,
        240,
        refit,
        options.maxShapelets());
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
        refit,
        maxShapelets);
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
