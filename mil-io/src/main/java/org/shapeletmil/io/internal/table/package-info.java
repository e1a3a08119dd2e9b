/** Delimited text: its dialect, the roles of its columns and the samples it holds. */
@NullMarked
package org.shapeletmil.io.internal.table;

import org.jspecify.annotations.NullMarked;
