/** The weak learners: the DC algorithm and its convex steps. */
@NullMarked
package org.shapeletmil.boost.internal.weak;

import org.jspecify.annotations.NullMarked;
