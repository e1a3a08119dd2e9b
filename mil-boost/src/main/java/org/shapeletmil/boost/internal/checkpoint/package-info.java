/** Resuming a killed training run. */
@NullMarked
package org.shapeletmil.boost.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
