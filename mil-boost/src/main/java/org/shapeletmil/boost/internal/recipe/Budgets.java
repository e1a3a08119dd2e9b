package org.shapeletmil.boost.internal.recipe;

/**
 * What a {@link Plan} takes from a {@link Recipe}.
 *
 * @param rows the most rows that a member sees
 * @param sources its sources of candidates
 * @param candidates the candidates from each source
 * @param rounds the rounds of an LPBoost run with two classes
 * @param columns the shapelets that may enter in a round
 * @param portableRows the most rows that are brought to one place
 * @param sharpness see {@link Plan#sharpness}
 * @param matching the multiplications that match one candidate with one sample
 * @param richness how many times as much a sample can say as a small one
 */
public record Budgets(
    int rows,
    int sources,
    int candidates,
    int rounds,
    int columns,
    int portableRows,
    double sharpness,
    double matching,
    double richness) {}
