/** The {@code mil} command. Its commands, flags and output are promised; it has no Java API. */
@NullMarked
package org.shapeletmil.cli;

import org.jspecify.annotations.NullMarked;
