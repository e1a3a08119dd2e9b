/** The parts of a benchmark run: data sets, tasks, their results and the journal. */
@NullMarked
package org.shapeletmil.bench.internal.run;

import org.jspecify.annotations.NullMarked;
