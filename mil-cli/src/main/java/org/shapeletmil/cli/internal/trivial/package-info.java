/** Looks for what would make a cross-validation's result mean less than it seems to. */
@NullMarked
package org.shapeletmil.cli.internal.trivial;

import org.jspecify.annotations.NullMarked;
