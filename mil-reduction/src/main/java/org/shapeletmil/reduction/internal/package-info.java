/** The built-in instance reducers. */
@NullMarked
package org.shapeletmil.reduction.internal;

import org.jspecify.annotations.NullMarked;
