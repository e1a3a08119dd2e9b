/** Published figures, statistics, and the tables and plots of a benchmark run. */
@NullMarked
package org.shapeletmil.bench.internal.report;

import org.jspecify.annotations.NullMarked;
