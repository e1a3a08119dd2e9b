package org.shapeletmil.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shapeletmil.api.learn.Combination;
import org.shapeletmil.api.learn.WeakLearner;

/**
 * What every {@link WeakLearner} must do. Extend it in a JUnit 5 test, with mil-solvers on the
 * class path if the learner uses a solver.
 */
public abstract class WeakLearnerContract {
  private static final double ROUNDING = 1e-9;

  /** The set that a learner searches exactly, once the positive bags' witnesses are fixed. */
  public enum Domain {
    /** |alpha|_1 &le; 1. */
    ONE_NORM,
    /** alpha' K alpha &le; 1. */
    KERNEL_NORM,
    /** Neither of them. */
    OTHER
  }

  /** Creates the contract. */
  protected WeakLearnerContract() {}

  /** Returns the learner under test. */
  protected abstract WeakLearner learner();

  /** Returns the learner's domain. Unless it is {@code OTHER}, optima must match to 1e-6. */
  protected Domain domain() {
    return Domain.OTHER;
  }

  static List<ReferenceProblem> problems() {
    return ReferenceProblem.all();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void neverReturnsAWorseEdgeThanItsStart(ReferenceProblem problem) {
    StoredResponses responses = problem.responses(false);
    WeakLearner.Search search = learner().open(responses, FixedContext.running());
    Random random = new Random(3);
    for (int round = 0; round < 8; round++) {
      double[] weights = new double[responses.bags()];
      // The last rounds give weight to one label only.
      int onlyLabel = round < 6 ? 0 : 2 * round - 13;
      for (int i = 0; i < weights.length; i++) {
        int label = problem.labels()[i];
        boolean idle = random.nextInt(3) == 0 || label == -onlyLabel;
        weights[i] = idle ? 0 : label * random.nextDouble() / weights.length;
      }
      Combination start = responses.bestOneHot(weights);
      double[] given = weights.clone();
      Combination found = search.improve(given, start);
      assertThat(given).as("the caller's weights").containsExactly(weights);
      assertWellFormed(found, responses);
      assertThat(responses.edge(weights, found))
          .isGreaterThanOrEqualTo(responses.edge(weights, start) - ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void reachesTheOptimumOfItsDomainWhenTheWitnessesAreFixed(ReferenceProblem problem) {
    StoredResponses responses = problem.responses(true);
    double[] weights = problem.signedWeights();
    double edge = responses.edge(weights, improve(responses, weights, FixedContext.running()));
    if (domain() == Domain.OTHER) {
      assertThat(edge)
          .isGreaterThanOrEqualTo(
              responses.edge(weights, responses.bestOneHot(weights)) - ROUNDING);
    } else {
      double optimum = domain() == Domain.ONE_NORM ? problem.sparseStep() : problem.ballStep();
      assertThat(edge).isCloseTo(-optimum, within(1e-6));
    }
  }

  @Test
  void copesWithIdenticalBagsOfOppositeLabels() {
    double[][] bag = {{1, 0.5}, {0.5, 1}};
    StoredResponses responses = new StoredResponses(new double[][][] {bag, bag}, bag, true);
    assertWellFormed(
        improve(responses, new double[] {0.5, -0.5}, FixedContext.running()), responses);
  }

  @Test
  void stillAnswersWhenTheRunIsCancelled() {
    ReferenceProblem problem = problems().get(0);
    StoredResponses responses = problem.responses(false);
    assertWellFormed(
        improve(responses, problem.signedWeights(), FixedContext.cancelled()), responses);
  }

  @Test
  void repeatsItself() {
    ReferenceProblem problem = problems().get(0);
    Supplier<Combination> run =
        () -> improve(problem.responses(false), problem.signedWeights(), FixedContext.running());
    assertThat(run.get()).usingRecursiveComparison().isEqualTo(run.get());
  }

  private Combination improve(StoredResponses responses, double[] weights, FixedContext context) {
    return learner().open(responses, context).improve(weights, responses.bestOneHot(weights));
  }

  private void assertWellFormed(Combination alpha, StoredResponses responses) {
    int[] candidates = alpha.candidates();
    double[] coefficients = alpha.coefficients();
    assertThat(candidates).isSorted().doesNotHaveDuplicates();
    assertThat(Ints.asList(candidates)).allMatch(z -> z >= 0 && z < responses.candidates());
    assertThat(Doubles.asList(coefficients)).allMatch(c -> c != 0 && Double.isFinite(c));
    double norm = 0;
    for (int k = 0; k < candidates.length; k++) {
      norm += domain() == Domain.ONE_NORM ? Math.abs(coefficients[k]) : 0;
      for (int l = 0; domain() == Domain.KERNEL_NORM && l < candidates.length; l++) {
        norm += coefficients[k] * coefficients[l] * responses.gram()[candidates[k]][candidates[l]];
      }
    }
    assertThat(norm).as("the norm of alpha").isLessThanOrEqualTo(1 + 1e-6);
  }
}
