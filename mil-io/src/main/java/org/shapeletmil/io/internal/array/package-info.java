/** Samples in binary arrays, which stay on disk where they can, and NumPy's files. */
@NullMarked
package org.shapeletmil.io.internal.array;

import org.jspecify.annotations.NullMarked;
