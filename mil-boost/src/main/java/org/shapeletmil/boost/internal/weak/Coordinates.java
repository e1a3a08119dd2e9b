package org.shapeletmil.boost.internal.weak;

/** Coordinates u of shapelets in which the allowed ones form the unit ball. */
interface Coordinates {
  /** Keeps alpha as it is, so that |alpha|_2 &le; 1. */
  Coordinates IDENTITY =
      new Coordinates() {
        @Override
        public double[] feature(double[] row) {
          return row;
        }

        @Override
        public double[] alpha(double[] direction) {
          return direction;
        }
      };

  /** Returns phi(x) for a kernel row k_x, such that phi(x) . u equals k_x . alpha(u). */
  double[] feature(double[] row);

  /** Returns the coefficients of the shapelet at u. */
  double[] alpha(double[] direction);
}
