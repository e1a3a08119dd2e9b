package org.shapeletmil.bench.internal.evidence;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A sample's positions from the most important to the least. */
public final class PlaceRanking {
  private final List<Integer> positions;

  /** Adds up the channels. Ties are broken by chance, so that the order of a file earns nothing. */
  public PlaceRanking(List<ImmutableDoubleArray> importance, Random random) {
    double[] total = new double[importance.get(0).length()];
    importance.forEach(channel -> Arrays.setAll(total, t -> total[t] + channel.get(t)));
    positions = new ArrayList<>(IntStream.range(0, total.length).boxed().toList());
    Collections.shuffle(positions, random);
    positions.sort(Comparator.comparingDouble(t -> -total[t]));
  }

  /** Returns the most important positions. */
  public BitSet top(int count) {
    BitSet top = new BitSet();
    positions.subList(0, count).forEach(top::set);
    return top;
  }

  /** Returns NDCG@n for n true positions (Early et al., ICLR 2024); 1 if there are none. */
  public double ndcg(BitSet truth) {
    double gain = 0;
    double ideal = 0;
    int count = truth.cardinality();
    for (int rank = 1; rank <= count; rank++) {
      double discount = 1 / Math.log(rank + 1);
      gain += truth.get(positions.get(rank - 1)) ? discount : 0;
      ideal += discount;
    }
    return count == 0 ? 1 : gain / ideal;
  }
}
