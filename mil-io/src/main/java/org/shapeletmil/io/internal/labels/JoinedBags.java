package org.shapeletmil.io.internal.labels;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Marks;

/**
 * Makes one bag of several, such as a patient's slides. Bags that are read from disk on demand stay
 * so.
 */
final class JoinedBags {
  private final List<Bag> parts;

  /** Where each part's instances start, and where the last one's end. */
  private final int[] starts;

  private JoinedBags(List<Bag> parts) {
    this.parts = parts;
    starts = new int[parts.size() + 1];
    for (int p = 0; p < parts.size(); p++) {
      starts[p + 1] = Math.addExact(starts[p], parts.get(p).size());
    }
  }

  /** Returns one bag for each distinct id, of the samples that are given it. */
  static Dataset of(Dataset data, List<String> ids) {
    if (data.kind() != DataKind.BAGS) {
      throw Errors.refusal(
          "--bag-column joins bags, but the samples are " + data.kind(),
          "use --group-column to keep them in one fold");
    }
    Dataset.Builder bags = Dataset.builder().names(data.schema().names());
    List<String> groups = new ArrayList<>();
    Marks marks = new Marks();
    Multimaps.asMap(Multimaps.index(IntStream.range(0, data.size()).iterator(), ids::get))
        .forEach(
            (id, rows) -> {
              int first = rows.get(0);
              for (int row : rows) {
                if (!Labels.same(data.label(row), data.label(first))
                    || data.weight(row) != data.weight(first)
                    || Marks.difference(Marks.of(data, row), Marks.of(data, first)).isPresent()) {
                  throw new InputException(
                      "%s and %s are both in the bag %s, but differ in their %s"
                          .formatted(
                              Errors.quote(data.id(first)),
                              Errors.quote(data.id(row)),
                              Errors.quote(id),
                              Marks.difference(Marks.of(data, row), Marks.of(data, first))
                                  .orElse("label or weight")));
                }
              }
              bags.add(
                  id,
                  new JoinedBags(rows.stream().map(row -> (Bag) data.sample(row)).toList()).bag(),
                  data.label(first),
                  data.weight(first));
              marks.add(Marks.of(data, first));
              groups.add(data.groups().isEmpty() ? id : data.groups().get(first));
            });
    return marks
        .on(bags.build())
        .withGroups(Set.copyOf(groups).size() == groups.size() ? List.of() : groups);
  }

  /** The coordinates of several slides would lie on top of each other, so they are dropped. */
  private Bag bag() {
    int size = starts[parts.size()];
    int dimension = parts.get(0).dimension();
    if (parts.size() == 1) {
      return parts.get(0);
    }
    if (parts.get(0).isSparse()) {
      return Bag.sparse(
          parts.stream().mapToInt(Bag::dimension).max().orElseThrow(),
          each(Bag::indices).toArray(int[][]::new),
          each(Bag::values).toArray(double[][]::new));
    }
    if (parts.stream().noneMatch(Bag::isLazy)) {
      return Bag.of(each(Bag::instance).toArray(double[][]::new));
    }
    return parts.stream().allMatch(Bag::isSinglePrecision)
        ? Bag.lazy(
            size,
            dimension,
            (instances, target) ->
                eachPart(
                    instances,
                    (chosen, at) -> {
                      float[] block = new float[chosen.size() * dimension];
                      chosen.copyInstances(0, chosen.size(), block);
                      System.arraycopy(block, 0, target, at * dimension, block.length);
                    }))
        : Bag.lazyDoubles(
            size,
            dimension,
            (instances, target) ->
                eachPart(
                    instances,
                    (chosen, at) ->
                        IntStream.range(0, chosen.size())
                            .forEach(
                                i ->
                                    System.arraycopy(
                                        chosen.instance(i),
                                        0,
                                        target,
                                        (at + i) * dimension,
                                        dimension))));
  }

  private <T> Stream<T> each(BiFunction<Bag, Integer, T> instance) {
    return parts.stream()
        .flatMap(part -> IntStream.range(0, part.size()).mapToObj(i -> instance.apply(part, i)));
  }

  /** Visits the wanted instances part by part, each time with the number of those before. */
  private void eachPart(int[] instances, BiConsumer<Bag, Integer> visitor) {
    int at = 0;
    for (int p = 0; p < parts.size(); p++) {
      int from = starts[p];
      int to = starts[p + 1];
      int[] own =
          Arrays.stream(instances).filter(i -> i >= from && i < to).map(i -> i - from).toArray();
      if (own.length > 0) {
        visitor.accept(parts.get(p).select(own), at);
      }
      at += own.length;
    }
  }
}
