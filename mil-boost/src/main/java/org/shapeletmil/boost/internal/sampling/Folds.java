package org.shapeletmil.boost.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A stratified split of rows into folds. */
public final class Folds {
  private static final int NEVER_HELD_OUT = -1;

  private final int[] rows;
  private final int[] foldOf;

  private Folds(int[] rows, int[] foldOf) {
    this.rows = rows;
    this.foldOf = foldOf;
  }

  /** Deals the rows out class by class. The only row of a class is never held out. */
  public static Folds stratified(LabelTable labels, int[] rows, int folds, Random random) {
    int[] foldOf = new int[labels.classOf().length];
    int dealt = 0;
    for (List<Integer> ofClass : labels.shuffledByClass(rows, random)) {
      for (int row : ofClass) {
        foldOf[row] = ofClass.size() == 1 ? NEVER_HELD_OUT : dealt++ % folds;
      }
    }
    return new Folds(rows, foldOf);
  }

  /** Returns whether a row is held out in a fold. */
  public boolean holdsOut(int fold, int row) {
    return foldOf[row] == fold;
  }

  /** Returns the rows of a fold. */
  public int[] inside(int fold) {
    return Arrays.stream(rows).filter(row -> holdsOut(fold, row)).toArray();
  }

  /** Returns the rows of the other folds; every class is among them. */
  public int[] outside(int fold) {
    return Arrays.stream(rows).filter(row -> !holdsOut(fold, row)).toArray();
  }
}
