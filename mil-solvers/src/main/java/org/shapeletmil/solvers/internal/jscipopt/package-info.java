/** SCIP through the user's own build of JSCIPOpt, bound at run time. */
@NullMarked
package org.shapeletmil.solvers.internal.jscipopt;

import org.jspecify.annotations.NullMarked;
