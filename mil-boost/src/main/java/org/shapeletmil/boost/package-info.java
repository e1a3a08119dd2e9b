/**
 * Training: the entry point {@link org.shapeletmil.boost.Mil}, cross-validation and grid search.
 */
@NullMarked
package org.shapeletmil.boost;

import org.jspecify.annotations.NullMarked;
