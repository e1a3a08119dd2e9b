/** What every user meets: trainers, their options, progress reports and the input error. */
@NullMarked
package org.shapeletmil.api;

import org.jspecify.annotations.NullMarked;
