package org.shapeletmil.boost;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.api.solver.VerifiedLpSolver;

/**
 * LPBoost over hypotheses of any type: column generation for the soft-margin problem (Demiriz et
 * al. 2002; Suehiro et al. 2020, Algorithm 1). The presets run on this class. It is immutable.
 *
 * <pre>{@code
 * LpBoost.Result<Stump> result =
 *     LpBoost.of(labels, 0.2, solver).run(weights -> List.of(bestStump(weights)), this::outputs);
 * }</pre>
 */
public final class LpBoost {
  private final SoftMargin problem;
  private final LpSolver solver;
  private final int maxRounds;
  private final int maxHypotheses;
  private final IntFunction<Optional<StopReason>> stop;

  private LpBoost(
      SoftMargin problem,
      LpSolver solver,
      int maxRounds,
      int maxHypotheses,
      IntFunction<Optional<StopReason>> stop) {
    checkArgument(maxRounds > 0 && maxHypotheses > 0, "the limits must be at least 1");
    this.problem = problem;
    this.solver = solver;
    this.maxRounds = maxRounds;
    this.maxHypotheses = maxHypotheses;
    this.stop = stop;
  }

  /**
   * Prepares to boost with a bias and equal weights, for at most 100 rounds.
   *
   * @param labels 1 or -1 for each sample
   * @param nu the largest share of samples that may fall inside the margin: above 0, at most 1
   * @param solver any back end; its answers are checked, and it need not report duals
   */
  @SuppressWarnings("deprecation") // Deprecated for users only.
  public static LpBoost of(int[] labels, double nu, LpSolver solver) {
    double[] weights = new double[labels.length];
    Arrays.fill(weights, 1);
    return new LpBoost(
        new SoftMargin(labels.clone(), weights, nu, true),
        solver instanceof VerifiedLpSolver
            ? solver
            : VerifiedLpSolver.of(
                solver,
                solver.getClass().getName(),
                new Registry<>("LP solver", List.of()),
                line -> {}),
        100,
        Integer.MAX_VALUE,
        rounds -> Optional.empty());
  }

  /** Returns a copy in which the samples count this much. One of weight 0 is left out. */
  public LpBoost withWeights(double[] weights) {
    return with(new SoftMargin(problem.labels(), weights.clone(), problem.nu(), problem.biased()));
  }

  /** Returns a copy with a bias, or without one as the paper prints it. */
  public LpBoost withBias(boolean biased) {
    return with(new SoftMargin(problem.labels(), problem.weights(), problem.nu(), biased));
  }

  /** Returns a copy that ends after so many rounds, or once so many hypotheses have a weight. */
  public LpBoost withLimits(int maxRounds, int maxHypotheses) {
    return new LpBoost(problem, solver, maxRounds, maxHypotheses, stop);
  }

  /**
   * Returns a copy that tells {@code stop} the number of each finished round, and ends if it gives
   * a reason.
   */
  public LpBoost withStop(IntFunction<Optional<StopReason>> stop) {
    return new LpBoost(problem, solver, maxRounds, maxHypotheses, stop);
  }

  private LpBoost with(SoftMargin other) {
    return new LpBoost(other, solver, maxRounds, maxHypotheses, stop);
  }

  /**
   * Boosts until no hypothesis improves the margin, or a limit is reached.
   *
   * @param learner gets each sample's label times its current weight, and returns one or a few
   *     hypotheses with a large edge: the sum of those numbers times its outputs. Hypotheses get
   *     positive weights, so it should search their negations too
   * @param outputs gives a hypothesis's output for each sample
   * @throws SolverException if the solver fails, or its answer is wrong
   */
  public <H> Result<H> run(Function<double[], List<H>> learner, Function<H, double[]> outputs) {
    try (MasterProblem<H> master = new MasterProblem<>(problem, solver)) {
      List<Provenance.Round> curve = new ArrayList<>();
      StopReason reason = boost(learner, outputs, master, curve);
      // At zero margin the optimum may have no weights at all. A larger nu gives a usable sum.
      return problem.biased() && !master.hasMargin()
          ? relaxed(master, curve, reason)
          : master.result(curve, reason);
    }
  }

  private <H> StopReason boost(
      Function<double[], List<H>> learner,
      Function<H, double[]> outputs,
      MasterProblem<H> master,
      List<Provenance.Round> curve) {
    while (true) {
      double[] signedWeights = master.signedWeights();
      List<MasterProblem.Offer<H>> violated =
          learner.apply(signedWeights.clone()).stream()
              .map(found -> MasterProblem.Offer.of(found, outputs.apply(found), signedWeights))
              .filter(master::isViolatedBy)
              .sorted(Comparator.comparingDouble(offer -> -offer.edge()))
              .limit(maxHypotheses - master.weighted())
              .toList();
      if (violated.isEmpty()) {
        return StopReason.CONVERGED;
      }
      if (!master.add(violated, maxHypotheses)) {
        return StopReason.MAX_SHAPELETS;
      }
      curve.add(new Provenance.Round(violated.get(0).edge(), master.softMargin()));
      Optional<StopReason> asked = stop.apply(curve.size());
      if (asked.isPresent()) {
        return asked.get();
      } else if (master.weighted() >= maxHypotheses) {
        return StopReason.MAX_SHAPELETS;
      } else if (curve.size() >= maxRounds) {
        return StopReason.MAX_ROUNDS;
      }
    }
  }

  private <H> Result<H> relaxed(
      MasterProblem<H> master, List<Provenance.Round> curve, StopReason reason) {
    List<MasterProblem.Offer<H>> found = master.offers().stream().limit(maxHypotheses).toList();
    double nu = problem.nu();
    while (true) {
      nu = Math.min(1, nu + Math.max(0.1, nu / 4));
      SoftMargin looser = new SoftMargin(problem.labels(), problem.weights(), nu, true);
      try (MasterProblem<H> again = new MasterProblem<>(looser, solver)) {
        if ((again.add(found, maxHypotheses) && again.hasMargin()) || nu == 1) {
          return again.result(curve, reason);
        }
      }
    }
  }

  /**
   * A weighted sum of hypotheses, whose sign is the predicted label.
   *
   * @param <H> the type of hypothesis
   * @param hypotheses those that got a weight
   * @param weights their weights, which are positive and sum to at most 1
   * @param bias added to the sum
   * @param margin rho, which all but a share nu of the samples reach
   * @param softMargin the optimum: rho, less the weighted shortfalls of the other samples
   * @param nu the one given, or a larger one if that left no positive soft margin
   * @param curve the edge and the soft margin in each round
   * @param stopReason why it ended; {@code MAX_SHAPELETS} stands for the limit on hypotheses
   */
  public record Result<H>(
      List<H> hypotheses,
      List<Double> weights,
      double bias,
      double margin,
      double softMargin,
      double nu,
      List<Provenance.Round> curve,
      StopReason stopReason) {
    /** Copies the lists. */
    public Result {
      hypotheses = List.copyOf(hypotheses);
      weights = List.copyOf(weights);
      curve = List.copyOf(curve);
    }

    /** Returns the score of a sample, given each hypothesis's output for it. */
    public double score(ToDoubleFunction<H> output) {
      double score = bias;
      for (int j = 0; j < weights.size(); j++) {
        score += weights.get(j) * output.applyAsDouble(hypotheses.get(j));
      }
      return score;
    }
  }
}
