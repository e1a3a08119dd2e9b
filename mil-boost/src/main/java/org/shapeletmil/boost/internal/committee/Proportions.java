package org.shapeletmil.boost.internal.committee;

import org.shapeletmil.api.data.DataKind;

/**
 * What a {@link Plan} takes from the kind of data.
 *
 * @param rows the most rows that a member sees
 * @param sources its sources of candidates
 * @param candidates the candidates from each source
 * @param rounds the rounds of an LPBoost run with two classes
 * @param columns the shapelets that may enter in a round
 * @param portableRows the most rows that are brought to one place
 * @param sharpness see {@link Plan#sharpness}. The families of a series see one signal and help
 *     each other; elsewhere most see only noise
 */
record Proportions(
    int rows,
    int sources,
    int candidates,
    int rounds,
    int columns,
    int portableRows,
    double sharpness) {
  static Proportions of(DataKind kind) {
    return switch (kind) {
      case SERIES -> new Proportions(128, 10, 20, 7, 4, 1000, 7);
      case STRINGS -> new Proportions(128, 10, 20, 7, 4, 5000, 16);
      case BAGS -> new Proportions(200, 6, 32, 5, 2, 1000, 16);
    };
  }
}
