/** The {@code mil bench} commands. */
@NullMarked
package org.shapeletmil.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
