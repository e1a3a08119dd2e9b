/**
 * The {@code mil} command. Nothing in this module is a Java API: its commands, flags and output are
 * what is promised, and a type is public only where the JVM or a sub-package needs it.
 */
@NullMarked
package org.shapeletmil.cli;

import org.jspecify.annotations.NullMarked;
