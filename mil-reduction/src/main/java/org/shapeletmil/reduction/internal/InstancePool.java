package org.shapeletmil.reduction.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.shapeletmil.api.instance.Instance;
import org.shapeletmil.api.instance.Instances;

/** All instances of some bags under one running index, without copies. */
final class InstancePool {
  /** Bounds the search for distinct instances where nearly all are equal. */
  private static final long DRAWS_PER_DISTINCT = 64;

  private final List<Instances> bags;

  /** The running index after each bag's last instance. */
  private final long[] ends;

  InstancePool(List<Instances> bags) {
    checkArgument(!bags.isEmpty(), "no bags");
    this.bags = bags;
    ends = new long[bags.size()];
    long total = 0;
    for (int b = 0; b < ends.length; b++) {
      total += bags.get(b).size();
      ends[b] = total;
    }
  }

  private long size() {
    return ends[ends.length - 1];
  }

  private Instance get(long index) {
    int found = Arrays.binarySearch(ends, index);
    int bag = found >= 0 ? found + 1 : -found - 1;
    return bags.get(bag).get((int) (index - (bag == 0 ? 0 : ends[bag - 1])));
  }

  /** Returns every instance once, in random order, at a cost that grows only with those taken. */
  private Iterator<Instance> shuffled(SplittableRandom random) {
    return new Iterator<>() {
      /** The entries that a Fisher-Yates shuffle has moved so far. */
      private final Map<Long, Long> moved = new HashMap<>();

      private long left = size();

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public Instance next() {
        long slot = random.nextLong(left--);
        Long index = moved.put(slot, moved.getOrDefault(left, left));
        return get(index == null ? slot : index);
      }
    };
  }

  /** Draws up to {@code count} instances without replacement. Equal ones may be among them. */
  List<Instance> sample(int count, SplittableRandom random) {
    return ImmutableList.copyOf(Iterators.limit(shuffled(random), count));
  }

  /** Draws up to {@code count} instances, no two of them equal. */
  List<Instance> distinct(int count, SplittableRandom random) {
    Iterator<Instance> draws = shuffled(random);
    Set<Instance> chosen = new LinkedHashSet<>();
    long budget = DRAWS_PER_DISTINCT * count;
    while (chosen.size() < count && draws.hasNext() && budget-- > 0) {
      chosen.add(draws.next());
    }
    return List.copyOf(chosen);
  }
}
