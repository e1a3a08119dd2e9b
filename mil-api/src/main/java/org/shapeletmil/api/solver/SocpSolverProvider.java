package org.shapeletmil.api.solver;

import org.shapeletmil.api.plugin.Provider;

/** The service that registers an SOCP solver. */
public interface SocpSolverProvider extends Provider<SocpSolver> {}
