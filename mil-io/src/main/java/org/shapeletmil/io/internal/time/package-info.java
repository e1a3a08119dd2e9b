/** Brings readings with times to evenly spaced steps. */
@NullMarked
package org.shapeletmil.io.internal.time;

import org.jspecify.annotations.NullMarked;
