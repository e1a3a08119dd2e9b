/** Weka's ARFF: flat, sparse and relational. */
@NullMarked
package org.shapeletmil.io.internal.arff;

import org.jspecify.annotations.NullMarked;
