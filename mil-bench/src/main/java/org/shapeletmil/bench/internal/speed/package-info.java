/** Warming up the JVM, and running other tools, for side-by-side timings. */
@NullMarked
package org.shapeletmil.bench.internal.speed;

import org.jspecify.annotations.NullMarked;
