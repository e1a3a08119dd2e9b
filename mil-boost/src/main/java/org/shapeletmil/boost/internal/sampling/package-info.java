/** Seeded, stratified choices of rows. */
@NullMarked
package org.shapeletmil.boost.internal.sampling;

import org.jspecify.annotations.NullMarked;
