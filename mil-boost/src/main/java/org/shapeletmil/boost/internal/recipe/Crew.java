package org.shapeletmil.boost.internal.recipe;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Members of the committee that share their budgets.
 *
 * @param members how many there are
 * @param unfolded how many of those, the last, leave out no fold
 * @param plan what each does
 * @param poolsByFold the sources that may be used without each fold
 * @param harvest how what they select becomes features of the final fit
 * @param seed fixes their random choices
 * @param workingBytes what a member holds to draw its candidates, beyond the viewed samples
 * @param keptBytes what the patterns of all take, beyond as many instances
 */
public record Crew(
    int members,
    int unfolded,
    MemberPlan plan,
    List<List<SourcePool>> poolsByFold,
    Harvest harvest,
    long seed,
    double workingBytes,
    double keptBytes) {
  /** The ways from selected shapelets to features. */
  public enum Harvest {
    /** Each shapelet is one. */
    AS_SELECTED,
    /** Each pattern also responds with the share of the instances that it wins. */
    WITH_WINS,
    /**
     * The shapelets are linear, with mean pooling, and fit their own rows far better than others.
     * They are added up to one an output, and each training row responds to the sum of those that
     * did not see it (Wolpert 1992, stacked generalization). Unfolded members, if there are any,
     * give the model its sum alone.
     */
    STACKED
  }

  /** Returns the crew that a plan is made for, whose candidates are no larger than instances. */
  static Crew of(
      Plan plan,
      IntFunction<List<SourcePool>> pools,
      Harvest harvest,
      double workingBytes,
      Run run) {
    List<List<SourcePool>> byFold = IntStream.range(0, Run.FOLDS).mapToObj(pools).toList();
    long seed = run.context().options().seed();
    return new Crew(plan.members(), 0, plan.member(), byFold, harvest, seed, workingBytes, 0);
  }

  /** Returns the view and kernel of every source. */
  public Stream<ViewPlan> views() {
    return poolsByFold.stream()
        .flatMap(List::stream)
        .flatMap(pool -> pool.sources().stream())
        .map(CandidateSource::plan);
  }
}
