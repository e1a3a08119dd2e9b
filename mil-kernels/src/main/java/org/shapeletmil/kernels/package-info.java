/**
 * Kernel matrices between your own instances. The kernels themselves are plug-ins, found by name.
 */
@NullMarked
package org.shapeletmil.kernels;

import org.jspecify.annotations.NullMarked;
