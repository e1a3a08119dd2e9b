package org.shapeletmil.boost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.model.Model;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.timeseries.Synthetic;

class WiringTest {
  private static final Dataset DATA = Synthetic.bags(30, 3, 1);

  @BothPresets
  void aModuleOverridesAnyBinding(String preset) {
    Set<String> used = ConcurrentHashMap.newKeySet();
    Reducer reducer =
        task -> {
          used.add("reducer");
          return task.bags().stream().map(bag -> bag.get(0)).toList();
        };
    WeakLearner learner =
        (responses, context) -> {
          used.add("learner");
          return (weights, start) -> start;
        };
    LpSolver builtin = Plugins.load().lpSolvers().create(Spec.of("builtin"));
    LpSolver solver =
        program -> {
          used.add("solver");
          return builtin.solve(program);
        };
    Toys.trainer(preset)
        .modules(
            binder -> {
              binder.bind(Reducer.class).toInstance(reducer);
              binder.bind(WeakLearner.class).toInstance(learner);
              binder.bind(LpSolver.class).toInstance(solver);
            })
        .build()
        .train(DATA);
    assertThat(used).containsExactlyInAnyOrder("reducer", "learner", "solver");
  }

  @Test
  void aWrongAnswerOfABoundSolverIsNeverUsed() {
    LpSolver liar =
        program ->
            new LpSolution(new double[program.variables()], new double[program.rows().size()]);
    Model model =
        Toys.trainer("auto")
            .option("members", 3)
            .modules(binder -> binder.bind(LpSolver.class).toInstance(liar))
            .build()
            .train(DATA);
    assertThat(model.provenance().warnings()).isNotEmpty();
    assertThat(Toys.accuracy(model, DATA)).isGreaterThan(0.9);
  }

  @Test
  void optionsGivenByHandAreNotTuned() {
    Model model = Toys.trainer("paper").kernel("gaussian:gamma=0.123").nu(0.37).build().train(DATA);
    assertThat(model.provenance().settings())
        .containsEntry("nu", "0.37")
        .doesNotContainKey("gamma");
    assertThat(model.shapelets())
        .allMatch(
            shapelet -> shapelet.kernel().toString().equals("gaussian:gamma=0.123,mean=false"));
  }
}
