/**
 * All that the default preset knows about each kind of data: its sources of candidates, their
 * poolings and its budgets. The stages that follow know no kind.
 */
@NullMarked
package org.shapeletmil.boost.internal.recipe;

import org.jspecify.annotations.NullMarked;
