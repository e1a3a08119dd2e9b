package org.shapeletmil.boost.internal.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeletmil.api.Trainer;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.model.Provenance;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.boost.CrossValidation;
import org.shapeletmil.boost.Mil;
import org.shapeletmil.io.Datasets;

/** The solvers and weak learners in whole training runs on public data. */
class PublicDataTest {
  private static Dataset read(String name) {
    Path file = Path.of(System.getProperty("mil.data"), name);
    assumeTrue(Files.exists(file), "the public data sets are not in the folder mil.data");
    return Datasets.read(file);
  }

  private static Provenance trainRough(String solver) {
    return Mil.trainer()
        .preset("paper")
        .kernel("gaussian:gamma=1")
        .nu(0.2)
        .option("weak-learner", "rough")
        .option("solver", solver)
        .build()
        .train(read("series/ItalyPowerDemand/ItalyPowerDemand_TRAIN.tsv"))
        .provenance();
  }

  @ParameterizedTest
  @ValueSource(strings = {"glop", "scip", "commons-math", "jscipopt"})
  void everyLpBackEndReachesTheBuiltinMarginUnaided(String solver) {
    Optional<String> missing = Plugins.load().lpSolvers().provider(solver).whyUnavailable();
    assumeTrue(missing.isEmpty(), () -> solver + " is unavailable: " + missing.orElseThrow());
    Provenance run = trainRough(solver);
    assertThat(run.margin()).isPositive().isCloseTo(trainRough("builtin").margin(), within(1e-6));
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense", "orf"})
  void theConicLearnersClassifyMusk(String learner) {
    Trainer trainer =
        Mil.trainer()
            .preset("paper")
            .kernel("gaussian:gamma=0.005")
            .nu(0.2)
            .option("weak-learner", learner)
            .option("max-rounds", 15)
            .build();
    assertThat(new CrossValidation(5, 1, 1).run(trainer, read("bags/musk1.csv")).accuracy())
        .isGreaterThanOrEqualTo(0.80);
  }
}
