/** Naming, configuring and finding plug-ins. */
@NullMarked
package org.shapeletmil.api.plugin;

import org.jspecify.annotations.NullMarked;
