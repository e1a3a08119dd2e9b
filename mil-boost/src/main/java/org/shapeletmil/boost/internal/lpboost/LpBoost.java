package org.shapeletmil.boost.internal.lpboost;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.shapeletmil.api.learn.TrainingContext;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.model.StopReason;

/** Column generation for the soft-margin problem (Suehiro et al. 2020, Algorithm 1). */
public final class LpBoost {
  private LpBoost() {}

  /**
   * What a run gives.
   *
   * @param ensemble the weighted hypotheses
   * @param curve how it went
   */
  public record Result(Ensemble ensemble, TrainingCurve curve) {}

  /** Boosts until no hypothesis improves the margin or the budget ends. */
  public static Result run(
      BinaryProblem problem, ColumnGenerator learning, Budget budget, TrainingContext context) {
    try (MasterProblem master = new MasterProblem(problem, context.lpSolver())) {
      List<Provenance.Round> curve = new ArrayList<>();
      StopReason reason = boost(learning, master, budget, curve, context);
      boolean zeroMargin = problem.signed() && master.ensemble().softMargin() <= MasterProblem.ZERO;
      Ensemble ensemble =
          zeroMargin ? relaxed(problem, master, budget, context) : master.ensemble();
      return new Result(ensemble, new TrainingCurve(curve, reason, zeroMargin));
    }
  }

  private static StopReason boost(
      ColumnGenerator learning,
      MasterProblem master,
      Budget budget,
      List<Provenance.Round> curve,
      TrainingContext context) {
    while (true) {
      int shapelets = master.ensemble().hypotheses().size();
      Optional<StopReason> exhaustion = budget.exhaustion(curve.size(), shapelets, context);
      if (exhaustion.isPresent()) {
        return exhaustion.get();
      }
      double[] signedWeights = master.signedWeights();
      List<Hypothesis> violated = learning.learn(signedWeights, master::isViolatedBy);
      if (violated.isEmpty()) {
        return StopReason.CONVERGED;
      }
      Ensemble before = master.ensemble();
      master.add(violated.subList(0, Math.min(violated.size(), budget.maxShapelets() - shapelets)));
      if (master.ensemble().hypotheses().size() > budget.maxShapelets()) {
        master.restore(before);
        return StopReason.MAX_SHAPELETS;
      }
      curve.add(
          new Provenance.Round(
              violated.get(0).edge(signedWeights), master.ensemble().softMargin()));
      budget.onRound().accept(curve.size());
    }
  }

  /**
   * At zero margin the optimum may have no weights at all. A larger nu gives a usable classifier.
   */
  private static Ensemble relaxed(
      BinaryProblem problem, MasterProblem master, Budget budget, TrainingContext context) {
    List<Hypothesis> hypotheses =
        master.hypotheses().stream().limit(budget.maxShapelets()).toList();
    double nu = problem.nu();
    while (true) {
      nu = Math.min(1, nu + Math.max(0.1, nu / 4));
      try (MasterProblem looser = new MasterProblem(problem.withNu(nu), context.lpSolver())) {
        looser.add(hypotheses);
        if (looser.ensemble().softMargin() > MasterProblem.ZERO || nu == 1) {
          return looser.ensemble();
        }
      }
    }
  }
}
