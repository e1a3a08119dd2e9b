/** MATLAB files of bags. */
@NullMarked
package org.shapeletmil.io.internal.mat;

import org.jspecify.annotations.NullMarked;
