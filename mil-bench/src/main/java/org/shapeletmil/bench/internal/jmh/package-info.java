/** JMH micro-benchmarks. They run from the build and are not part of the jar. */
@NullMarked
package org.shapeletmil.bench.internal.jmh;

import org.jspecify.annotations.NullMarked;
