/** Kernels on vectors of one length. */
@NullMarked
package org.shapeletmil.kernels.internal.vector;

import org.jspecify.annotations.NullMarked;
