/**
 * Instances as kernels see them: what a view makes of a sample. The arrays behind {@link
 * org.shapeletmil.api.instance.Instances} are shared for speed and must not be changed.
 */
@NullMarked
package org.shapeletmil.api.instance;

import org.jspecify.annotations.NullMarked;
