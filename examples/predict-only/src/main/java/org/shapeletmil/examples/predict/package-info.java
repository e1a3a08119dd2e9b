/** Prediction from a saved model. */
@NullMarked
package org.shapeletmil.examples.predict;

import org.jspecify.annotations.NullMarked;
