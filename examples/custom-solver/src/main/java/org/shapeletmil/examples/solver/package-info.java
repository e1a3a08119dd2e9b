/** An LP solver that an application binds itself. */
@NullMarked
package org.shapeletmil.examples.solver;

import org.jspecify.annotations.NullMarked;
