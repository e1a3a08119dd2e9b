/** The kernel and compute back end SPIs, and block evaluation on top of them. */
@NullMarked
package org.shapeletmil.api.kernel;

import org.jspecify.annotations.NullMarked;
