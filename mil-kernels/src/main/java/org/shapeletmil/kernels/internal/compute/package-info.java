/** The compute back ends, which evaluate distances and exponentials in blocks. */
@NullMarked
package org.shapeletmil.kernels.internal.compute;

import org.jspecify.annotations.NullMarked;
