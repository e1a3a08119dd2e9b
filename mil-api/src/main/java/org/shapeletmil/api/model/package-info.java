/** Trained models, their predictions and their explanations. All types are immutable. */
@NullMarked
package org.shapeletmil.api.model;

import org.jspecify.annotations.NullMarked;
