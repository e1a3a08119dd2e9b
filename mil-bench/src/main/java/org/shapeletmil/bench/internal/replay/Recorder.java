package org.shapeletmil.bench.internal.replay;

import com.google.common.collect.ImmutableSortedMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.BallSolution;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.VerifiedLpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;
import org.shapeletmil.boost.Mil;

/** Trains once, and keeps the programs that the solvers were given. */
@SuppressWarnings("deprecation") // Deprecated for users only.
public final class Recorder {
  private final int most;
  private final Map<String, Tape<LinearProgram>> linear = new ConcurrentHashMap<>();
  private final Tape<BallProgram> conic;

  /** Prepares to keep about so many programs of each kind. */
  public Recorder(int most) {
    this.most = most;
    conic = new Tape<>(most);
  }

  /**
   * Trains on one thread, so that the sequences come in one order. The solvers are checked inside
   * the recording, which therefore holds no second attempt and no program for duals.
   */
  public void train(TrainingOptions options, Dataset data, ProgressListener listener) {
    Plugins plugins = Plugins.load();
    Spec spec = options.solver();
    LpSolver lp =
        VerifiedLpSolver.of(
            plugins.lpSolvers().create(spec),
            spec.name(),
            standIns(plugins.lpSolvers(), options),
            listener::onWarning);
    Spec conicSpec = plugins.socpSolvers().has(spec.name()) ? spec : Spec.of("builtin");
    SocpSolver socp =
        VerifiedSocpSolver.of(
            plugins.socpSolvers().create(conicSpec),
            conicSpec.name(),
            standIns(plugins.socpSolvers(), options),
            listener::onWarning);
    var unused =
        Mil.trainer()
            .options(options)
            .threads(1)
            .listener(listener)
            .modules(
                binder -> {
                  binder.bind(LpSolver.class).toInstance(new Recording(lp));
                  binder
                      .bind(SocpSolver.class)
                      .toInstance(program -> record(program, socp.solve(program)));
                })
            .build()
            .train(data);
  }

  private static <S> Registry<S> standIns(Registry<S> installed, TrainingOptions options) {
    return options.solverFallback() ? installed : new Registry<>(installed.family(), List.of());
  }

  private BallSolution record(BallProgram program, BallSolution answer) {
    conic.open().accept(new Tape.Solved<>(program, program.valueAt(answer.direction())));
    return answer;
  }

  /** Returns the linear programs by kind, the master's first. */
  public Map<String, Tape<LinearProgram>> linear() {
    return ImmutableSortedMap.copyOf(
        linear,
        Comparator.comparing((String kind) -> !kind.equals("master")).thenComparing(kind -> kind));
  }

  /** Returns the cone programs. */
  public Tape<BallProgram> conic() {
    return conic;
  }

  private final class Recording implements LpSolver {
    private final LpSolver solver;

    Recording(LpSolver solver) {
      this.solver = solver;
    }

    @Override
    public LpSolution solve(LinearProgram program) {
      try (Session session = session()) {
        return session.solve(program);
      }
    }

    @Override
    public Session session() {
      Session session = solver.session();
      Map<String, Consumer<Tape.Solved<LinearProgram>>> sequences = new HashMap<>();
      return new Session() {
        @Override
        public LpSolution solve(LinearProgram program) {
          LpSolution answer = session.solve(program);
          double optimum =
              IntStream.range(0, program.variables())
                  .mapToDouble(j -> program.objective()[j] * answer.values()[j])
                  .sum();
          sequences
              .computeIfAbsent(
                  program.kind(),
                  kind -> linear.computeIfAbsent(kind, first -> new Tape<>(most)).open())
              .accept(new Tape.Solved<>(program, optimum));
          return answer;
        }

        @Override
        public void close() {
          session.close();
        }
      };
    }
  }
}
