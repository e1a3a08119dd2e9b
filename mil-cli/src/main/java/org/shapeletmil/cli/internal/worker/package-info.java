/** The process that the Python package starts, and the frames that the two exchange. */
@NullMarked
package org.shapeletmil.cli.internal.worker;

import org.jspecify.annotations.NullMarked;
