/** Samples (series, bags and strings) and labelled sets of them. All types are immutable. */
@NullMarked
package org.shapeletmil.api.data;

import org.jspecify.annotations.NullMarked;
