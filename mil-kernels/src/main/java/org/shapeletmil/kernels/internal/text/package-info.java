/** Kernels on substrings over any alphabet. A letter is a Unicode code point. */
@NullMarked
package org.shapeletmil.kernels.internal.text;

import org.jspecify.annotations.NullMarked;
