package org.shapeletmil.cli.internal.report;

import java.util.Optional;
import org.shapeletmil.api.model.Pooling;

/**
 * A group of shapelets that find the same thing, as the page shows it.
 *
 * @param speaksFor the class whose score gains most when it is found; for a motif, that in which it
 *     is found
 * @param shapelet the leader, which is drawn
 * @param members the number of shapelets
 * @param summary how the leader sees a sample, in a few words
 * @param parts the number of patterns that the leader combines, of which the leading one is drawn
 * @param effects what the group adds to the score of {@code speaksFor} in each surveyed case
 * @param motif for strings, the letters around the leader's matches
 */
record Finding(
    int speaksFor,
    int shapelet,
    int members,
    String summary,
    Pooling pooling,
    String view,
    String kernel,
    int parts,
    double[] effects,
    BestMatch best,
    Optional<Motif> motif) {}
