package org.shapeletmil.boost.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A stratified split of rows into folds that keeps each group of rows together. */
public final class Folds {
  static final int NEVER_HELD_OUT = -1;

  private final int[] rows;
  private final int[] foldOf;

  private Folds(int[] rows, int[] foldOf) {
    this.rows = rows;
    this.foldOf = foldOf;
  }

  /**
   * Deals the rows out, class by class or else group by group. No fold holds all of a class, so the
   * only row or group of a class is never held out. With few groups, a fold may lack a class or be
   * empty.
   */
  public static Folds stratified(LabelTable labels, int[] rows, int folds, Random random) {
    GroupDealer groups = new GroupDealer(labels, rows);
    return new Folds(
        rows,
        groups.anyRowsShareAGroup()
            ? groups.deal(folds, random)
            : dealRows(labels, rows, folds, random));
  }

  private static int[] dealRows(LabelTable labels, int[] rows, int folds, Random random) {
    int[] foldOf = new int[labels.classOf().length];
    int dealt = 0;
    for (List<Integer> ofClass : labels.shuffledByClass(rows, random)) {
      for (int row : ofClass) {
        foldOf[row] = ofClass.size() == 1 ? NEVER_HELD_OUT : dealt++ % folds;
      }
    }
    return foldOf;
  }

  /** Returns the rows that are in no fold. */
  public int[] neverHeldOut() {
    return inside(NEVER_HELD_OUT);
  }

  /** Returns the fold that holds a row out, or a negative number if none does. */
  public int of(int row) {
    return foldOf[row];
  }

  /** Returns the rows of a fold. */
  public int[] inside(int fold) {
    return Arrays.stream(rows).filter(row -> foldOf[row] == fold).toArray();
  }

  /** Returns the rows of the other folds; every class is among them. */
  public int[] outside(int fold) {
    return Arrays.stream(rows).filter(row -> foldOf[row] != fold).toArray();
  }
}
