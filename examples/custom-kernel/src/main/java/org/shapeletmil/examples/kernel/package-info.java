/** A kernel plug-in. */
@NullMarked
package org.shapeletmil.examples.kernel;

import org.jspecify.annotations.NullMarked;
