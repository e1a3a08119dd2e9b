package org.shapeletmil.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A cumulative hazard, which rises in steps.
 *
 * @param times where it does, in rising order. The last is the end of follow-up, after which
 *     nothing is known and it stays level
 * @param cumulative its value from each of those on
 */
public record BaselineHazard(ImmutableDoubleArray times, ImmutableDoubleArray cumulative) {
  /** Checks that both rise. */
  public BaselineHazard {
    checkArgument(
        !times.isEmpty() && times.length() == cumulative.length(), "one hazard for each time");
    for (ImmutableDoubleArray values : List.of(times, cumulative)) {
      checkArgument(
          values.stream().allMatch(value -> value >= 0 && Double.isFinite(value))
              && Comparators.isInOrder(values.asList(), Comparator.naturalOrder()),
          "the times and the hazard must be finite, and rise from 0");
    }
  }

  /** Returns its value at a time. */
  public double at(double time) {
    int found = Collections.binarySearch(times.asList(), time + 0.0);
    int step = found >= 0 ? found : -found - 2;
    return step < 0 ? 0 : cumulative.get(step);
  }
}
