/** What the built-in kernels share. */
@NullMarked
package org.shapeletmil.kernels.internal;

import org.jspecify.annotations.NullMarked;
