package org.shapeletmil.io.internal.folder;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.Marks;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.time.Interval;
import org.shapeletmil.io.internal.time.TellingRates;

/** Joins the data of several files, which must be of one kind and one dimension. */
public final class Union {
  private record Part(String file, Dataset data, List<String> ids, @Nullable String label) {}

  private final List<Part> parts = new ArrayList<>();

  /** Returns the options that read the next file as the first was read. */
  public ReadOptions likeTheFirst(ReadOptions options) {
    if (parts.isEmpty()) {
      return options;
    }
    Dataset first = parts.get(0).data();
    Map<String, String> reading = new HashMap<>(first.reading());
    // Each file finds its own step first, as the first may be the odd one.
    reading.remove(Remembered.INTERVAL.key());
    reading.putAll(options.expectedReading());
    return options.toBuilder()
        .kind(first.kind())
        .expectedReading(reading)
        .onLayout(choice -> {})
        .build();
  }

  /** Returns the options with which to read all files again, if their steps differ. */
  public Optional<ReadOptions> withOneInterval(String name, ReadOptions options) {
    List<Interval> own = parts.stream().flatMap(part -> Interval.of(part.data()).stream()).toList();
    Optional<String> common = Interval.common(own, parts.size());
    if (common.isEmpty()
        || options.interval().isPresent()
        || Interval.expected(options).isPresent()) {
      return Optional.empty();
    }
    List<String> labels =
        parts.stream()
            .filter(Union::isLabelled)
            .map(part -> part.label() == null ? part.data().label(0) : part.label())
            .toList();
    boolean telling =
        TellingRates.areAmong(Lists.transform(own, Interval::length), labels, options);
    if (telling) {
      Errors.warn(options, name, TellingRates.WARNING);
    }
    // The first reading has said all there is to say.
    ReadOptions again =
        options.toBuilder()
            .interval(common.get())
            .onWarning(warning -> {})
            .onLayout(choice -> {})
            .build();
    return Optional.of(telling ? TellingRates.picking(again) : again);
  }

  /**
   * Adds the samples of a file.
   *
   * @param ids their ids in the whole
   * @param label the label of them all; null for their own, if they have any
   */
  public void add(String file, Dataset data, List<String> ids, @Nullable String label) {
    parts.add(new Part(file, parts.isEmpty() ? data : fitted(data, file), ids, label));
  }

  private Dataset fitted(Dataset data, String file) {
    Schema first = parts.get(0).data().schema();
    Schema own = data.schema();
    String unit = first.kind() == DataKind.SERIES ? "channels" : "features";
    if (own.dimension() != first.dimension() && !own.sparse() && !first.sparse()) {
      throw new InputException(
              "it has %s %s, but %s has %s"
                  .formatted(own.dimension(), unit, parts.get(0).file(), first.dimension()))
          .inFile(file);
    }
    if (own.names().isEmpty() || first.names().isEmpty() || own.names().equals(first.names())) {
      return data;
    }
    Set<String> differing = Sets.symmetricDifference(folded(own.names()), folded(first.names()));
    if (!differing.isEmpty()) {
      throw new InputException(
              "it differs from %s in %s"
                  .formatted(parts.get(0).file(), Few.of(differing, "column")))
          .inFile(file);
    }
    return data.alignedTo(first);
  }

  private static Set<String> folded(List<String> names) {
    return ImmutableSortedSet.copyOf(String.CASE_INSENSITIVE_ORDER, names);
  }

  /** Returns the number of files. */
  public int size() {
    return parts.size();
  }

  /** Returns all samples. They have groups if any file's have, and the first file's reading. */
  public Dataset build(ReadOptions options) {
    // Unless a column names them, the groups of windows are numbered afresh in each file.
    boolean numbered =
        options.groupColumn().isEmpty() && Windows.ofModel(options).window().isPresent();
    Part first = parts.get(0);
    boolean sparse = parts.stream().anyMatch(part -> part.data().schema().sparse());
    boolean grouped = parts.stream().anyMatch(part -> !part.data().groups().isEmpty());
    Dataset.Builder all = Dataset.builder();
    parts.stream()
        .map(part -> part.data().schema().names())
        .filter(names -> !names.isEmpty())
        .findFirst()
        .ifPresent(all::names);
    List<String> groups = new ArrayList<>();
    Marks marks = new Marks();
    boolean someKnown = Targets.areWanted(options) && parts.stream().anyMatch(Union::isLabelled);
    for (Part part : parts) {
      Dataset data = part.data();
      if (isLabelled(part) != isLabelled(first) && !someKnown) {
        throw Errors.refusal(
                "it has %s, unlike %s"
                    .formatted(isLabelled(part) ? "labels" : "no labels", first.file()),
                "give every file labels, or use --labels or --no-labels")
            .inFile(part.file());
      }
      for (int row = 0; row < data.size(); row++) {
        String own = data.isLabelled() ? data.label(row) : someKnown ? "" : null;
        marks.add(Marks.of(data, row));
        all.add(
            part.ids().get(row),
            sparse ? asSparse((Bag) data.sample(row)) : data.sample(row),
            part.label() == null ? own : part.label(),
            data.weight(row));
        if (grouped) {
          groups.add(
              data.groups().isEmpty()
                  ? part.ids().get(row)
                  : (numbered ? part.file() + " " : "") + data.groups().get(row));
        }
      }
    }
    Dataset whole = marks.on(all.build()).withGroups(groups).withReading(first.data().reading());
    return TellingRates.picks(options) && whole.isLabelled() ? TellingRates.levelled(whole) : whole;
  }

  private static boolean isLabelled(Part part) {
    return part.label() != null || part.data().isLabelled();
  }

  /** A reader makes a file dense that lists most of its values, whatever the others do. */
  private static Bag asSparse(Bag bag) {
    return bag.isSparse()
        ? bag
        : Bag.sparse(
            bag.dimension(),
            IntStream.range(0, bag.size()).mapToObj(bag::indices).toArray(int[][]::new),
            IntStream.range(0, bag.size()).mapToObj(bag::values).toArray(double[][]::new));
  }
}
