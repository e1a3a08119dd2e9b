/** The LP and SOCP solver SPIs, their problems and the checks on their answers. */
@NullMarked
package org.shapeletmil.api.solver;

import org.jspecify.annotations.NullMarked;
