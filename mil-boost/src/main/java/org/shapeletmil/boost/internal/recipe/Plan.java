package org.shapeletmil.boost.internal.recipe;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.boost.internal.Choices;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * Every budget of one run of the committee, from the options and the size of the data alone. It
 * never depends on the threads or the heap, so neither does the model. Each budget changes
 * gradually with the data.
 *
 * @param members the committee's size
 * @param member what each member does
 * @param portableRows so many rows may be brought to one place, as for fitting the views
 * @param features about the most shapelets that are weighed
 * @param sharpness a family has the weight exp(-sharpness x), if its relative error is x above the
 *     best family's
 * @param refit how the selected shapelets are weighed
 * @param maxShapelets the user's limit on the model, if any
 */
public record Plan(
    int members,
    MemberPlan member,
    int portableRows,
    int features,
    double sharpness,
    Choices.Refit refit,
    Optional<Integer> maxShapelets) {
  /** The values, such as time steps times channels, that may be brought to one place. */
  static final double PORTABLE_VALUES = 4e6;

  private static final int CLASSES_PER_MEMBER = 4;
  private static final int FEWEST_ROWS = 64;
  private static final int FEWEST_MEMBERS = 16;
  private static final int USUAL_MEMBERS = 48;
  private static final int MOST_MEMBERS = 160;
  private static final long MEMBER_BYTES = 48 << 20;

  /** The multiplications that the members of {@code auto} may spend on matching. */
  private static final double OPERATIONS = 2e11;

  private static final int FEATURES = 12_000;

  /** A model has a weight for each feature and output. */
  private static final double WEIGHTS = 4e6;

  /** Makes the plan, and enters it among the run's settings. */
  public static Plan of(Budgets usual, Run run) {
    LabelTable labels = run.strata();
    TrainingOptions options = run.context().options();
    Choices choices = Choices.of(options);
    Effort effort = Effort.of(choices.preset());
    int classes = labels.classes().size();
    int all = labels.rows().length;
    int perMember = Math.min(classes, CLASSES_PER_MEMBER);
    int covering = IntMath.divide(classes, perMember, RoundingMode.CEILING);

    // Sixteen times the samples, classes or richness of a small set get twice the members.
    double scale = Math.max(1, all / 32.0) * Math.max(1, classes / 4.0) * usual.richness();
    double grown = Math.max(Run.FOLDS * covering, USUAL_MEMBERS * Math.sqrt(Math.sqrt(scale)));
    double wanted = Math.min(MOST_MEMBERS, grown);
    int suited = effort.members(grown);
    int mostRows = Math.min(all, (int) (effort.rows() * usual.rows()));
    int candidates = (int) (effort.candidates() * usual.candidates());
    // Large samples cost rows first, and then members, unless the user asks for all that suit.
    double affordable = OPERATIONS / (usual.sources() * candidates * usual.matching());
    int rows =
        options.members().orElse(0) >= suited
            ? mostRows
            : Math.min(mostRows, (int) Math.max(affordable / wanted, FEWEST_ROWS));
    int planned =
        effort.members(Doubles.constrainToRange(affordable / rows, FEWEST_MEMBERS, wanted));
    int members = Math.max(covering, options.members().orElse(planned));
    if (options.members().isEmpty() && (members < suited || rows < mostRows)) {
      run.note(
          "to save time, %d members saw %d samples each; --members %d lifts this, and takes longer",
          members, rows, suited);
    }

    int features =
        (int) (effort.size() * (int) Math.min(FEATURES, WEIGHTS / labels.targets().length));
    Plan plan =
        new Plan(
            members,
            new MemberPlan(
                rows,
                perMember,
                usual.sources(),
                candidates,
                options.maxRounds().orElse(classes == 2 ? usual.rounds() : 4),
                usual.columns(),
                options.nu().orElse(0.5),
                choices.signed(),
                MEMBER_BYTES),
            (int)
                Doubles.constrainToRange(
                    PORTABLE_VALUES / labels.meanValues(), 1, usual.portableRows()),
            Math.max(features, options.maxShapelets().orElse(0)),
            usual.sharpness(),
            refit(choices, options),
            options.maxShapelets());
    plan.record(run);
    return plan;
  }

  /** Returns whether the user asks for fewer shapelets than the budget allows. */
  public boolean isSmall() {
    return maxShapelets.filter(most -> most < features).isPresent();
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

  private void record(Run run) {
    run.set("plan.members", members);
    run.set("plan.folds", Run.FOLDS);
    run.set("plan.rows", member.rows());
    run.set("plan.classes", member.classes());
    run.set("plan.sources", member.sources());
    run.set("plan.candidates", member.candidates());
    run.set("plan.rounds", member.rounds());
    run.set("plan.columns", member.columns());
    run.set("plan.nu", member.nu());
    run.set("plan.refit", refit.name().toLowerCase(Locale.ROOT));
  }
}
