package org.shapeletmil.boost.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.shapeletmil.api.ProgressListener;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.kernel.ComputeBackend;
import org.shapeletmil.api.learn.Reducer;
import org.shapeletmil.api.learn.WeakLearner;
import org.shapeletmil.api.plugin.Plugins;
import org.shapeletmil.api.solver.LpSolver;
import org.shapeletmil.api.solver.SocpSolver;

/**
 * What a trainer was assembled from.
 *
 * @param lpSolverName names the LP solver in messages
 * @param socpSolver looked up only when used, because some back ends solve LPs alone
 * @param bound the class of each component that a user's module bound, by the option that it
 *     replaces
 */
record Components(
    TrainingOptions options,
    Plugins plugins,
    ProgressListener listener,
    ComputeBackend compute,
    LpSolver lpSolver,
    String lpSolverName,
    Supplier<SocpSolver> socpSolver,
    Optional<Reducer> reducer,
    Optional<WeakLearner> weakLearner,
    Map<String, String> bound) {}
