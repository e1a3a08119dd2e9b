/**
 * The preset {@code auto}: a committee of small LPBoost runs over many views, with refitted
 * weights.
 */
@NullMarked
package org.shapeletmil.boost.internal.committee;

import org.jspecify.annotations.NullMarked;
