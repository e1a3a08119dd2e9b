/** Reading and writing data sets, models and predictions. */
@NullMarked
package org.shapeletmil.io;

import org.jspecify.annotations.NullMarked;
