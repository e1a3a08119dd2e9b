/** Measures whether importance points at the evidence. */
@NullMarked
package org.shapeletmil.bench.internal.evidence;

import org.jspecify.annotations.NullMarked;
