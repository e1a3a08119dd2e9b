package org.shapeletmil.solvers.internal.jscipopt;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.plugin.Options;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.LpSolverProvider;
import org.shapeletmil.api.solver.SocpSolver;
import org.shapeletmil.api.solver.SocpSolverProvider;
import org.shapeletmil.solvers.internal.Scip;

/**
 * A back end that is available where {@code JSCIPOPT_HOME} holds a build of JSCIPOpt.
 *
 * @param <S> the type of solver
 */
public abstract class JscipoptProvider<S> implements Provider<S> {
  /** A process can load a native library only once. */
  private static final Supplier<Scip> SCIP =
      Suppliers.memoize(() -> new BoundScip(Installation.find(home()).orElseThrow().load()));

  private JscipoptProvider() {}

  private static @Nullable String home() {
    return System.getenv(Installation.VARIABLE);
  }

  @Override
  public final String name() {
    return "jscipopt";
  }

  @Override
  public final String description() {
    return "your own SCIP, through JSCIPOpt";
  }

  @Override
  public final Optional<String> whyUnavailable() {
    return Installation.whyUnavailable(home());
  }

  /** Registers it for linear programs. */
  public static final class Lp extends JscipoptProvider<LpSolver> implements LpSolverProvider {
    @Override
    public LpSolver create(Options options) {
      return SCIP.get().asLpSolver();
    }
  }

  /** Registers it for cone programs. */
  public static final class Socp extends JscipoptProvider<SocpSolver>
      implements SocpSolverProvider {
    @Override
    public SocpSolver create(Options options) {
      return SCIP.get().asSocpSolver();
    }
  }
}
