/** Data that is spread over many files. */
@NullMarked
package org.shapeletmil.io.internal.folder;

import org.jspecify.annotations.NullMarked;
