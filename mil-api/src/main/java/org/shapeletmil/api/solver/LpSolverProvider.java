package org.shapeletmil.api.solver;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers an LP solver. */
public interface LpSolverProvider extends Provider<LpSolver> {}
