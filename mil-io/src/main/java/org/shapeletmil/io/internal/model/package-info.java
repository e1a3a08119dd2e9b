/** The model file. */
@NullMarked
package org.shapeletmil.io.internal.model;

import org.jspecify.annotations.NullMarked;
