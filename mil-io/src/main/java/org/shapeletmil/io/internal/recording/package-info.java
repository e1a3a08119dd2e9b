/** Reads tables with one row a step in a single pass, deciding everything from their first rows. */
@NullMarked
package org.shapeletmil.io.internal.recording;

import org.jspecify.annotations.NullMarked;
