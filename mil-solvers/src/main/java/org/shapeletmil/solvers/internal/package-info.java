/** The providers of the solver back ends. */
@NullMarked
package org.shapeletmil.solvers.internal;

import org.jspecify.annotations.NullMarked;
