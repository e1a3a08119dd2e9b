/** Tables of labels, and their join to samples by id. */
@NullMarked
package org.shapeletmil.io.internal.labels;

import org.jspecify.annotations.NullMarked;
