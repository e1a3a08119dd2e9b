/** Weighted least squares with an L2 penalty, which refits a committee's weights. */
@NullMarked
package org.shapeletmil.boost.internal.ridge;

import org.jspecify.annotations.NullMarked;
