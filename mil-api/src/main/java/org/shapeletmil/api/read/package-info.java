/** The data reader SPI. */
@NullMarked
package org.shapeletmil.api.read;

import org.jspecify.annotations.NullMarked;
