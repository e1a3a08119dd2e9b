package org.shapeletmil.bench.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.bench.SolverBenchmark;
import org.shapeletmil.timeseries.Synthetic;

class ReplayTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final LpSolver BUILTIN = Plugins.load().lpSolvers().create(Spec.of("builtin"));
  private static final TrainingOptions SPARSE =
      TrainingOptions.of(Map.of("members", "2", "weak-learner", "sparse", "max-rounds", "3"));

  private static Recorder recorded(int most) {
    Recorder recorder = new Recorder(most);
    recorder.train(SPARSE, Synthetic.motif(16, 32, 1), ProgressListener.NONE);
    return recorder;
  }

  @Test
  void everyWrongAnswerIsCountedAndNoOtherBackEndHelps() {
    Tape<LinearProgram> masters = recorded(500).linear().get("master");
    Set<LinearProgram> asked = new HashSet<>();
    LpSolver wrong =
        program -> {
          asked.add(program);
          return program.rows().size() % 2 == 0
              ? BUILTIN.solve(program)
              : new LpSolution(new double[program.variables()], new double[0]);
        };
    SolverBenchmark.Figures figures = Replay.ofLinear("master", masters, "wrong", wrong);

    assertThat(asked).hasSize(masters.seen()).hasSize(figures.programs());
    assertThat(figures.failed())
        .isPositive()
        .isEqualTo(asked.stream().filter(program -> program.rows().size() % 2 == 1).count());
    assertThat(figures.firstFailure())
        .hasValueSatisfying(cause -> assertThat(cause).startsWith("its answer puts row 0"));
    assertThat(figures.iterations()).isEmpty();
  }

  @Test
  void aLongRunKeepsWholeSequencesSpreadOverIt() {
    Tape<Integer> tape = new Tape<>(10);
    for (int sequence = 0; sequence < 20; sequence++) {
      Consumer<Tape.Solved<Integer>> open = tape.open();
      Collections.nCopies(2, new Tape.Solved<>(sequence, 0)).forEach(open);
    }
    assertThat(tape.seen()).isEqualTo(40);
    assertThat(tape.sequences())
        .flatMap(sequence -> Lists.transform(sequence, Tape.Solved::program))
        .containsExactly(0, 0, 4, 4, 8, 8, 12, 12, 16, 16);
  }

  @Test
  void anotherToolReadsTheFilesToTheSameOptima(@TempDir Path folder) throws IOException {
    Optional<String> missing = Plugins.load().lpSolvers().provider("glop").whyUnavailable();
    assumeTrue(missing.isEmpty(), () -> "glop is unavailable: " + missing.orElseThrow());
    Mps.dump(recorded(500).linear(), folder);
    List<String> index = Files.readAllLines(folder.resolve("optima.csv"));

    assertThat(index)
        .anyMatch(line -> line.startsWith("master-"))
        .anyMatch(line -> line.startsWith("dc-"));
    for (List<String> row :
        Lists.transform(index.subList(1, index.size()), Splitter.on(',')::splitToList)) {
      assertThat(optimum(Files.readString(folder.resolve(row.get(0)))))
          .isCloseTo(Double.parseDouble(row.get(3)), within(1e-6));
    }
    // Free, negative and fixed variables, and rows with two bounds and with none.
    var awkward =
        new LinearProgram(
            new double[] {1, -1, 1, 2},
            new double[] {-INFINITY, -INFINITY, -5, 3},
            new double[] {INFINITY, -2, -1, 3},
            List.of(
                new LinearProgram.Row(new double[] {1, 1, 0, 0}, -9, 4),
                new LinearProgram.Row(new double[] {1, 0, 0, 1}, -INFINITY, INFINITY)));
    assertThat(optimum(Mps.text("awkward", awkward))).isCloseTo(-7 + 2 - 5 + 6, within(1e-9));
    assertThatThrownBy(() -> Mps.prepare(folder)).hasMessageContaining("holds programs already");
  }

  private static double optimum(String mps) {
    Loader.loadNativeLibraries();
    ModelBuilder model = new ModelBuilder();
    assertThat(model.importFromMpsString(mps)).isTrue();
    ModelSolver solver = new ModelSolver("glop");
    assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
    return solver.getObjectiveValue();
  }
}
