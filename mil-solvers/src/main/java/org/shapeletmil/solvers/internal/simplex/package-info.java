/** The built-in dense simplex method. */
@NullMarked
package org.shapeletmil.solvers.internal.simplex;

import org.jspecify.annotations.NullMarked;
