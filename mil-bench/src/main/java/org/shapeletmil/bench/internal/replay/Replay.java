package org.shapeletmil.bench.internal.replay;

import com.google.common.base.Stopwatch;
import com.google.common.collect.Iterators;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.solver.BallProgram;
import org.shapeletmil.api.solver.BallSolution;
import org.shapeletmil.api.solver.LinearProgram;
import org.shapeletmil.api.solver.LpSolution;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.SolverException;
import org.shapeletmil.api.solver.VerifiedLpSolver;
import org.shapeletmil.api.solver.VerifiedSocpSolver;
import org.shapeletmil.bench.SolverBenchmark;

/** Gives recorded programs to one back end, with no second attempt and no fallback. */
@SuppressWarnings("deprecation") // Deprecated for users only.
public final class Replay {
  /** The programs are first solved untimed, again and again, for this long. */
  private static final Duration WARM_UP = Duration.ofMillis(700);

  private final Stopwatch solving = Stopwatch.createUnstarted();
  private final Stopwatch checking = Stopwatch.createUnstarted();
  private final List<OptionalLong> iterations = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private int programs;

  private Replay() {}

  /** Returns the figures for linear programs. Each sequence gets a session. */
  public static SolverBenchmark.Figures ofLinear(
      String kind, Tape<LinearProgram> tape, String name, LpSolver solver) {
    Registry<LpSolver> none = new Registry<>("LP solver", List.of());
    return measure(
        kind,
        tape,
        name,
        (replay, sequence) -> {
          LpSolver.Session session = solver.session();
          for (Tape.Solved<LinearProgram> solved : sequence) {
            LinearProgram program = solved.program();
            LpSolver.Session warm = session;
            // Any other program that the check asks for is the dual, for a back end without duals.
            Consumer<LpSolution> check =
                answer ->
                    VerifiedLpSolver.of(
                            asked -> asked.equals(program) ? answer : solver.solve(asked),
                            name,
                            none,
                            line -> {})
                        .solve(program);
            if (!replay.passes(() -> warm.solve(program), LpSolution::iterations, check)) {
              session.close();
              session = solver.session();
            }
          }
          session.close();
        });
  }

  /** Returns the figures for cone programs. */
  public static SolverBenchmark.Figures ofConic(
      String kind, Tape<BallProgram> tape, String name, SocpSolver solver) {
    Registry<SocpSolver> none = new Registry<>("SOCP solver", List.of());
    return measure(
        kind,
        tape,
        name,
        (replay, sequence) -> {
          BallProgram program = sequence.get(0).program();
          replay.passes(
              () -> solver.solve(program),
              BallSolution::iterations,
              answer ->
                  VerifiedSocpSolver.of(asked -> answer, name, none, line -> {}).solve(program));
        });
  }

  private static <P> SolverBenchmark.Figures measure(
      String kind, Tape<P> tape, String name, BiConsumer<Replay, List<Tape.Solved<P>>> play) {
    Stopwatch warming = Stopwatch.createStarted();
    Iterator<List<Tape.Solved<P>>> again = Iterators.cycle(tape.sequences());
    while (again.hasNext() && warming.elapsed().compareTo(WARM_UP) < 0) {
      play.accept(new Replay(), again.next());
    }
    Replay replay = new Replay();
    tape.sequences().forEach(sequence -> play.accept(replay, sequence));
    boolean counted =
        !replay.iterations.isEmpty()
            && replay.iterations.stream().allMatch(OptionalLong::isPresent);
    return new SolverBenchmark.Figures(
        kind,
        name,
        tape.seen(),
        replay.programs,
        replay.solving.elapsed().toNanos() / 1e9,
        replay.checking.elapsed().toNanos() / 1e9,
        counted
            ? Optional.of(replay.iterations.stream().mapToLong(OptionalLong::getAsLong).sum())
            : Optional.empty(),
        replay.failures.size(),
        replay.failures.stream().findFirst());
  }

  @CanIgnoreReturnValue
  private <A> boolean passes(
      Supplier<A> solve, Function<A, OptionalLong> steps, Consumer<A> check) {
    programs++;
    try {
      solving.start();
      A answer = solve.get();
      solving.stop();
      iterations.add(steps.apply(answer));
      checking.start();
      check.accept(answer);
      return true;
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      Throwable cause =
          e instanceof SolverException && e.getCause() instanceof SolverException
              ? e.getCause()
              : e;
      failures.add(
          cause instanceof SolverException ? String.valueOf(cause.getMessage()) : cause.toString());
      return false;
    } finally {
      Stream.of(solving, checking).filter(Stopwatch::isRunning).forEach(Stopwatch::stop);
    }
  }
}
