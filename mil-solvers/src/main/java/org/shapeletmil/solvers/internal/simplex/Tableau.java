package org.shapeletmil.solvers.internal.simplex;

import java.util.Arrays;

/**
 * Computes single rows and columns of the simplex tableau, which is never stored. Entry (p, q) is
 * how basic variable p moves when non-basic variable q rises by one.
 */
final class Tableau {
  /** The last computed row, by variable. Entries of basic variables are no part of it. */
  double[] row = new double[0];

  /** The same row's entries for the tight rows, by position. */
  double[] rowByPosition = new double[0];

  /** The last computed column, over {@link #basic}. */
  double[] column = new double[0];

  /** The basic variables: the basis's columns by position, then the slack rows. */
  int[] basic = new int[0];

  private final ScaledProgram program;
  private final Basis basis;
  private final boolean careful;
  private final int[] moved;
  private final double[] amounts;
  private int movedCount;
  private double[] byRow = new double[0];

  Tableau(ScaledProgram program, Basis basis, boolean careful) {
    this.careful = careful;
    this.program = program;
    this.basis = basis;
    moved = new int[program.columns];
    amounts = new double[program.columns];
  }

  /** Fits the buffers to the program and lists the basic variables. */
  void list(boolean[] isBasic) {
    if (basic.length < program.rows() || row.length < program.variables()) {
      int capacity = 2 * program.rows();
      row = new double[program.columns + capacity];
      rowByPosition = new double[capacity];
      column = new double[capacity];
      byRow = new double[capacity];
      basic = new int[capacity];
    }
    System.arraycopy(basis.columns, 0, basic, 0, basis.size);
    int count = basis.size;
    for (int j = program.columns; j < program.variables(); j++) {
      if (isBasic[j]) {
        basic[count++] = j;
      }
    }
  }

  /** Computes the row of the basic variable at a place in {@link #basic}. */
  void computeRow(int place) {
    if (place < basis.size) {
      System.arraycopy(basis.inverse[place], 0, rowByPosition, 0, basis.size);
      Arrays.fill(row, 0, program.columns, 0);
    } else {
      double[] coefficients = program.matrix[basic[place] - program.columns];
      express(coefficients);
      System.arraycopy(coefficients, 0, row, 0, program.columns);
    }
    if (careful) {
      refineRow(place);
    }
    subtractTightRows();
  }

  /** Computes the row of the objective: the reduced costs. */
  void computeCostRow() {
    express(program.cost);
    System.arraycopy(program.cost, 0, row, 0, program.columns);
    refineRow(-1);
    subtractTightRows();
  }

  /**
   * Corrects {@link #rowByPosition}, which on the basic columns must reproduce {@link #row} plus 1
   * at the position {@code unit}, if there is such a position.
   */
  private void refineRow(int unit) {
    int size = basis.size;
    double[] reproduced = new double[size];
    for (int r = 0; r < size; r++) {
      double[] coefficients = program.matrix[basis.rows[r]];
      for (int c = 0; c < size; c++) {
        reproduced[c] += rowByPosition[r] * coefficients[basis.columns[c]];
      }
    }
    for (int c = 0; c < size; c++) {
      double wanted = c == unit ? 1 : row[basis.columns[c]];
      basis.addRow(c, wanted - reproduced[c], rowByPosition);
    }
  }

  /** Sets {@link #rowByPosition} to the mix of tight rows that equals a vector on the basis. */
  void express(double[] coefficients) {
    Arrays.fill(rowByPosition, 0, basis.size, 0);
    for (int c = 0; c < basis.size; c++) {
      basis.addRow(c, coefficients[basis.columns[c]], rowByPosition);
    }
  }

  private void subtractTightRows() {
    for (int r = 0; r < basis.size; r++) {
      double factor = rowByPosition[r];
      row[program.columns + basis.rows[r]] = factor;
      if (factor != 0) {
        Dense.addScaled(-factor, program.matrix[basis.rows[r]], row, program.columns);
      }
    }
  }

  /** Notes that a non-basic variable moves, for the next {@link #propagate}. */
  void move(int variable, double amount) {
    if (variable < program.columns) {
      moved[movedCount] = variable;
      amounts[movedCount++] = amount;
    } else {
      moveTightRow(basis.positionOfRow(variable - program.columns), amount);
    }
  }

  /** Notes that the activity of the tight row at a position moves. */
  void moveTightRow(int position, double amount) {
    byRow[position] += amount;
  }

  /** Sets {@link #column} to how the basic variables follow the noted moves, and forgets those. */
  void propagate() {
    int size = basis.size;
    for (int r = 0; r < size; r++) {
      byRow[r] -= Dense.dot(program.matrix[basis.rows[r]], moved, amounts, movedCount);
    }
    basis.multiply(byRow, column);
    if (careful) {
      refineColumn();
    }
    System.arraycopy(basis.columns, 0, moved, movedCount, size);
    System.arraycopy(column, 0, amounts, movedCount, size);
    for (int place = size; place < program.rows(); place++) {
      double[] coefficients = program.matrix[basic[place] - program.columns];
      column[place] = Dense.dot(coefficients, moved, amounts, movedCount + size);
    }
    Arrays.fill(byRow, 0, size, 0);
    movedCount = 0;
  }

  private void refineColumn() {
    for (int r = 0; r < basis.size; r++) {
      byRow[r] -= Dense.dot(program.matrix[basis.rows[r]], basis.columns, column, basis.size);
    }
    double[] correction = new double[basis.size];
    basis.multiply(byRow, correction);
    Dense.addScaled(1, correction, column, basis.size);
  }
}
