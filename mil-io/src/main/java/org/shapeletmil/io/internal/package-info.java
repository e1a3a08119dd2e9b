/** What all readers share: sources, limits, numbers, columns and errors. Not for users. */
@NullMarked
package org.shapeletmil.io.internal;

import org.jspecify.annotations.NullMarked;
