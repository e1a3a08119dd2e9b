/** Generated data sets. The views of series and strings in this module are found as plug-ins. */
@NullMarked
package org.shapeletmil.timeseries;

import org.jspecify.annotations.NullMarked;
