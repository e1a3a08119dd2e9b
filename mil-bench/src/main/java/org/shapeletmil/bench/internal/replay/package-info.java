/** Records the programs of a training run, and gives them to other solvers. */
@NullMarked
package org.shapeletmil.bench.internal.replay;

import org.jspecify.annotations.NullMarked;
