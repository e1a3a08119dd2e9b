/** The benchmark executor {@code spark}. Not part of the API. */
@NullMarked
package org.shapeletmil.spark.internal;

import org.jspecify.annotations.NullMarked;
