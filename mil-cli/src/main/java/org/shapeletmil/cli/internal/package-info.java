/** What the commands, the benchmark commands and the report share: flags and JSON output. */
@NullMarked
package org.shapeletmil.cli.internal;

import org.jspecify.annotations.NullMarked;
