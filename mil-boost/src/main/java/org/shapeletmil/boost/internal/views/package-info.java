/** From views to candidates to kernel responses. */
@NullMarked
package org.shapeletmil.boost.internal.views;

import org.jspecify.annotations.NullMarked;
