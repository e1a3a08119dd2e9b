/** LPBoost over decision stumps. */
@NullMarked
package org.shapeletmil.examples.stumps;

import org.jspecify.annotations.NullMarked;
