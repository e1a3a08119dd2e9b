package org.shapeletmil.boost.internal.views;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.instance.DenseInstances;
import org.shapeletmil.api.instance.Instances;
import org.shapeletmil.api.view.View;
import org.shapeletmil.boost.internal.memory.Footprint;
import org.shapeletmil.boost.internal.sampling.LabelTable;

/**
 * A member's rows in one view. If they exceed its budget, each is viewed anew whenever it is
 * scanned, so no witness is missed, and only a sample of their instances is held, to draw
 * candidates from.
 */
public final class ViewedBags {
  /** A sample holds at most this many bags of a class, so that each keeps many of its instances. */
  private static final int SAMPLED_PER_CLASS = 12;

  private final List<Sample> samples;
  private final LabelTable labels;
  private final int[] classes;
  private final List<Instances> all;
  private final Supplier<Held> held;

  private record Held(List<Instances> bags, LabelTable labels) {}

  /** Views some samples, and holds at most so many bytes of those of some classes. */
  public ViewedBags(
      View view, List<Sample> samples, LabelTable labels, int[] classes, long bytes, long seed) {
    this.samples = samples;
    this.labels = labels;
    this.classes = classes;
    List<Instances> streamed = Lists.transform(samples, view::instances);
    double perPosition = Footprint.of(streamed.get(0)) / samples.get(0).size();
    if (perPosition * (double) Arrays.stream(labels.sizes()).asLongStream().sum()
        <= (double) bytes) {
      all = List.copyOf(streamed);
      held = () -> new Held(all, labels);
    } else {
      all = streamed;
      held = Suppliers.memoize(() -> sample(bytes, new Random(seed)));
    }
  }

  /** Returns every row's whole bag. */
  public List<Instances> all() {
    return all;
  }

  /** Returns the classes that candidates are wanted for. */
  public int[] classes() {
    return classes;
  }

  List<Sample> samples() {
    return samples;
  }

  /** Returns each row's class and weight. */
  public LabelTable labels() {
    return labels;
  }

  /** Returns the bags, or the sample of them, that may be read at random. */
  public List<Instances> held() {
    return held.get().bags();
  }

  /** Returns those by class. A class may have none. */
  public List<List<Instances>> heldByClass() {
    return IntStream.range(0, labels.classes().size())
        .mapToObj(c -> held.get().labels().ofClass(c, held()))
        .toList();
  }

  private Held sample(long bytes, Random random) {
    List<List<Integer>> byClass = labels.shuffledByClass(labels.rows(), random);
    int[] rows =
        Arrays.stream(classes)
            .flatMap(c -> byClass.get(c).stream().limit(SAMPLED_PER_CLASS).mapToInt(row -> row))
            .toArray();
    // Half of the budget, because the instances are copied once more as they are packed.
    return new Held(
        Arrays.stream(rows)
            .mapToObj(row -> thin(all.get(row), bytes / 2.0 / rows.length, random))
            .toList(),
        labels.subset(rows));
  }

  /**
   * Keeps the instances farthest from the centre, where rare witnesses lie, and as many at random.
   */
  private static Instances thin(Instances bag, double bytes, Random random) {
    if (Footprint.of(bag) <= bytes) {
      return bag;
    }
    int count = (int) Math.max(2, bytes / Footprint.of(Instances.of(List.of(bag.get(0)))));
    BitSet kept = new BitSet();
    if (bag instanceof DenseInstances dense) {
      IntStream.range(0, bag.size())
          .boxed()
          .collect(
              Comparators.greatest(
                  count / 2, Comparator.comparingDouble(i -> dense.squaredNorms()[i])))
          .forEach(kept::set);
    }
    for (int draw = kept.cardinality(); draw < count; draw++) {
      kept.set(random.nextInt(bag.size()));
    }
    return Instances.of(kept.stream().mapToObj(bag::get).toList());
  }
}
