/** LPBoost for one class against the rest (Suehiro et al. 2020, Algorithm 1). */
@NullMarked
package org.shapeletmil.boost.internal.lpboost;

import org.jspecify.annotations.NullMarked;
