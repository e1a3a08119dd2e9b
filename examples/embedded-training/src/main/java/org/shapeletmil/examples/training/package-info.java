/** Training inside an application. */
@NullMarked
package org.shapeletmil.examples.training;

import org.jspecify.annotations.NullMarked;
