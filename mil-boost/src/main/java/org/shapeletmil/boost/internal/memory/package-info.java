/** Estimates of what a training run holds in the heap. */
@NullMarked
package org.shapeletmil.boost.internal.memory;

import org.jspecify.annotations.NullMarked;
