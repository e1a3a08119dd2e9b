package org.shapeletmil.boost.internal.recipe;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Pooling;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.sampling.LabelTable;
import org.shapeletmil.boost.internal.sampling.Seeds;
import org.shapeletmil.boost.internal.views.ViewPlan;
import org.shapeletmil.boost.internal.views.ViewProposer;

/**
 * Strings: motifs, which are substrings averaged with their best matches, and counts of gapped
 * words for signals that are spread out.
 */
record StringRecipe(Run run) implements Recipe {
  /** A member holds only its strings' means, so their words get next to no bytes. */
  private static final long WORD_BYTES = 1 << 20;

  private static final int MOST_TURNS = 4;

  /** In strings of up to so many letters, random draws find the motifs too. */
  private static final int SHORT = 300;

  /** One member screens for every so many that draw at random. */
  private static final int PER_SCREENING_MEMBER = 6;

  private static final int SCREENED_ROWS = 256;

  /** A substring costs as much as a window of this many values: it is sparse, and averaged. */
  private static final double COST = 96;

  @Override
  public Budgets budgets() {
    return new Budgets(
        /* rows= */ 128,
        /* sources= */ 10,
        /* candidates= */ 20,
        /* rounds= */ 7,
        /* columns= */ 4,
        /* portableRows= */ 5000,
        /* sharpness= */ 16,
        /* matching= */ COST * run.strata().meanSize(),
        /* richness= */ 1);
  }

  @Override
  public List<Crew> crews(Pilot pilot, Plan plan) {
    TrainingContext context = run.context();
    Strands strands = Strands.choose(pilot, run);
    List<ViewPlan> views = new ViewProposer(pilot.data(), true, strands.both(), context).pair();
    List<Crew> crews = new ArrayList<>();
    boolean lengths = !context.options().lengths().isEmpty();
    if (strands.words().isPresent() && (lengths || !context.options().views().isEmpty())) {
      run.note(
          "%s leaves out the counts of words; --add-view%s in its place keeps them",
          lengths ? "--lengths" : "--view", lengths ? " onehot:length=N" : "");
    } else if (strands.words().isPresent()) {
      OwnKernels.linear("the counts of words", run)
          .map(linear -> wordCrew(new ViewPlan(strands.words().get(), linear), pilot.data(), plan))
          .ifPresent(crews::add);
    }
    List<CandidateSource> motifs =
        views.stream()
            .map(view -> CandidateSource.ofWindows(view, Draw.AVERAGED, context.plugins()))
            .toList();
    if (run.strata().meanSize() > SHORT) {
      crews.add(screeningCrew(motifs, plan));
    }
    crews.add(
        Crew.of(
            plan,
            fold -> SourcePool.single(motifs),
            Crew.Harvest.AS_SELECTED,
            /* workingBytes= */ 0,
            run));
    return crews;
  }

  /**
   * A screen needs rows more than members, so these keep theirs however long the strings are. Their
   * candidates fit those rows better than drawn ones do, and so are a family of their own.
   */
  private Crew screeningCrew(List<CandidateSource> motifs, Plan plan) {
    List<CandidateSource> screened =
        motifs.stream()
            .map(
                one ->
                    new CandidateSource(
                        one.plan(),
                        new TellingWords(Draw.AVERAGED),
                        one.pooling(),
                        one.decay(),
                        "screened " + one.family()))
            .toList();
    MemberPlan usual = plan.member();
    int covering = usual.covering(run.strata().classes().size());
    return new Crew(
        Math.max(
            covering,
            Run.FOLDS
                * IntMath.divide(
                    plan.members(), Run.FOLDS * PER_SCREENING_MEMBER, RoundingMode.CEILING)),
        /* unfolded= */ 0,
        usual.withRows(SCREENED_ROWS),
        Collections.nCopies(Run.FOLDS, SourcePool.single(screened)),
        Crew.Harvest.AS_SELECTED,
        Seeds.of(run.context().options().seed(), "screened", 0),
        TellingWords.bytes(usual.classes(), run.strata().meanSize()),
        /* keptBytes= */ 0);
  }

  /**
   * Thousands of weak counts need far more rows than a motif does, so these members are few and
   * large. Each takes as many rows as its bytes hold, and those of one fold share that many.
   */
  private Crew wordCrew(ViewPlan words, Dataset pilot, Plan plan) {
    run.set("plan.words", words.view().spec());
    LabelTable labels = run.strata();
    TrainingContext context = run.context();
    MemberPlan usual = plan.member();
    int covering = usual.covering(labels.classes().size());
    double rowBytes =
        new Footprint(pilot, context).bytesPerPosition(words.view()) * labels.meanSize();
    int all = labels.rows().length;
    int rows =
        (int)
            Math.max(
                usual.rows(), Math.min(plan.portableRows(), usual.bytes() / rowBytes) / covering);
    int members =
        Run.FOLDS * covering * Ints.constrainToRange(all / (2 * rows * covering), 1, MOST_TURNS);
    int outputs = labels.targets().length;
    int candidates = (outputs == 1 && labels.outcomes().isEmpty() ? 3 : 1) * usual.classes();
    CandidateSource source =
        new CandidateSource(words, new Discriminants(), Pooling.MEAN, 1, ViewProposer.WORDS);
    double patternBytes =
        (double) Float.BYTES
            * words.view().open(context.plugins()).instances(pilot.sample(0)).get(0).dimension();
    // A number is learned from its nearest neighbours, so no row can be spared where all fit.
    int unfolded = labels.outcomes().isPresent() && members == Run.FOLDS ? 1 : 0;
    return new Crew(
        members + unfolded,
        unfolded,
        new MemberPlan(
            rows,
            usual.classes(),
            /* sources= */ 1,
            candidates,
            usual.rounds(),
            usual.columns(),
            usual.nu(),
            usual.signed(),
            WORD_BYTES),
        Collections.nCopies(Run.FOLDS, SourcePool.single(List.of(source))),
        Crew.Harvest.STACKED,
        Seeds.of(context.options().seed(), ViewProposer.WORDS, 0),
        /* workingBytes= */ Math.min(rows, all) * Math.min(rowBytes, 2 * patternBytes),
        /* keptBytes= */ patternBytes
            * ((members + unfolded) * candidates + 2.0 * (Run.FOLDS + 1) * outputs));
  }
}
