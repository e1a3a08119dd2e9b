/** Shapelets as the hypotheses of LPBoost, for one class against the rest. */
@NullMarked
package org.shapeletmil.boost.internal.lpboost;

import org.jspecify.annotations.NullMarked;
