/** The back ends inside OR-Tools. Only the providers are loaded where it is absent. */
@NullMarked
package org.shapeletmil.solvers.internal.ortools;

import org.jspecify.annotations.NullMarked;
