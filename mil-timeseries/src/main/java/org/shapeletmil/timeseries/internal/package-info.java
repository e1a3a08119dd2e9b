/** Series and strings as bags of windows. Not part of the API. */
@NullMarked
package org.shapeletmil.timeseries.internal;

import org.jspecify.annotations.NullMarked;
