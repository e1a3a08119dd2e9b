/**
 * Wiring, and the trainer plug-in {@code lpboost}. No package under {@code internal} is part of the
 * API.
 */
@NullMarked
package org.shapeletmil.boost.internal;

import org.jspecify.annotations.NullMarked;
