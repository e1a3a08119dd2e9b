/** The preset {@code paper}: one LPBoost run a class, with gamma and nu tuned on a grid. */
@NullMarked
package org.shapeletmil.boost.internal.paper;

import org.jspecify.annotations.NullMarked;
