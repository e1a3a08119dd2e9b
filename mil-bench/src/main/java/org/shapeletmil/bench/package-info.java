/** Benchmark runs: trainers compared over folders of data sets, and timed against other tools. */
@NullMarked
package org.shapeletmil.bench;

import org.jspecify.annotations.NullMarked;
