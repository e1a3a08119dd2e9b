/** Kernels that align two windows in time, whatever their lengths. */
@NullMarked
package org.shapeletmil.kernels.internal.alignment;

import org.jspecify.annotations.NullMarked;
