/** The {@code mil bench} commands. */
@NullMarked
package org.shapeletmil.cli.bench;

import org.jspecify.annotations.NullMarked;
