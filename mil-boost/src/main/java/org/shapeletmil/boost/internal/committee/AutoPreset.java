package org.shapeletmil.boost.internal.committee;

import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Predictor;
import org.shapeletmil.boost.internal.Familiarities;
import org.shapeletmil.boost.internal.recipe.Crew;
import org.shapeletmil.boost.internal.recipe.Pilot;
import org.shapeletmil.boost.internal.recipe.Plan;
import org.shapeletmil.boost.internal.recipe.Recipe;
import org.shapeletmil.boost.internal.recipe.Run;
import org.shapeletmil.boost.internal.views.ViewPlan;

/**
 * Trains without tuning: a committee of small LPBoost runs selects shapelets from many views, and
 * one penalised regression weighs them together. The presets {@code auto}, {@code fast} and {@code
 * thorough} differ only in their {@link Plan}.
 */
public final class AutoPreset {
  private AutoPreset() {}

  /** Goes from the data to the model. */
  public static Predictor train(TrainingSet trainingSet, TrainingContext context) {
    Head head = Head.of(trainingSet, context);
    Run run = Run.start(head.strata(), context);

    // The recipe: all that depends on the kind of data.
    Recipe recipe = Recipe.of(run);
    Plan plan = Plan.of(recipe.budgets(), run);
    Pilot pilot = Pilot.draw(trainingSet::fetch, recipe, plan, run);
    List<Crew> crews = recipe.crews(pilot, plan);
    run.set("views", ViewPlan.describe(crews.stream().flatMap(Crew::views).toList()));

    // Select: each member runs LPBoost on a sample of the rows outside one fold.
    int atOnce = MemoryPlan.membersAtOnce(plan, crews, pilot, trainingSet.residentBytes(), run);
    List<Member> members = Bagging.members(crews, run);
    var committee = new Committee(members, trainingSet.train(members, run.settings(), atOnce));
    List<Feature> features = Harvest.of(committee, crews, plan, run);

    // Respond and fit: the settings are chosen on a sample of the rows, and the weights on all.
    context.progress("weights", 0, 1);
    Held held = Held.draw(trainingSet, features, plan, run);
    Optional<Design> design =
        switch (plan.refit()) {
          case L2 -> Optional.of(Design.of(features, held, trainingSet, plan));
          case NONE -> Optional.empty();
        };
    Fit fit = design.map(head::fit).orElseGet(() -> AverageFit.of(committee, features, held, plan));
    context.progress("weights", 1, 1);
    Held usual = design.map(Design::held).orElse(held).sample(Familiarities.MOST_ROWS);
    var responses = usual.responsesTo(design.map(Design::features).orElse(features));
    return Familiarities.added(
        head.assemble(fit, committee, run),
        usual.labels(),
        s -> responses.apply(fit.shapelets().get(s)));
  }
}
