/** MATLAB files of bags or series. */
@NullMarked
package org.shapeletmil.io.internal.mat;

import org.jspecify.annotations.NullMarked;
