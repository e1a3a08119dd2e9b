package org.shapeletmil.boost.internal.committee;

import java.util.List;
import org.shapeletmil.api.model.Shapelet;
import org.shapeletmil.boost.internal.fit.Linear;

/**
 * Weights for some of the selected shapelets.
 *
 * @param shapelets what the sum is over
 * @param sum the weights, by output
 * @param heldOut how the same method scores rows that neither its members nor its weights have seen
 */
record Fit(List<Shapelet> shapelets, Linear sum, HeldOut heldOut) {}
