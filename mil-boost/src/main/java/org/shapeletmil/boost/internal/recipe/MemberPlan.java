package org.shapeletmil.boost.internal.recipe;

import com.google.common.math.IntMath;
import java.math.RoundingMode;

/**
 * The budgets of one member.
 *
 * @param rows the most rows that it sees
 * @param classes the classes that it learns against the rest
 * @param sources its sources of candidates
 * @param candidates the candidates from each source
 * @param rounds the most rounds of each LPBoost run
 * @param columns the shapelets that may enter in a round
 * @param nu the largest share of its rows inside the margin
 * @param signed whether weights may have either sign
 * @param bytes what it may hold of one view's instances; beyond that it streams the bags
 */
public record MemberPlan(
    int rows,
    int classes,
    int sources,
    int candidates,
    int rounds,
    int columns,
    double nu,
    boolean signed,
    long bytes) {
  /** Returns how many members it takes to learn each of so many classes once. */
  public int covering(int allClasses) {
    return IntMath.divide(allClasses, classes, RoundingMode.CEILING);
  }

  MemberPlan withRows(int others) {
    return new MemberPlan(others, classes, sources, candidates, rounds, columns, nu, signed, bytes);
  }
}
