/** The final fit: from responses to outputs. It knows no classes, and no kind of data. */
@NullMarked
package org.shapeletmil.boost.internal.fit;

import org.jspecify.annotations.NullMarked;
