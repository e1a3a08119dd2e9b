package org.shapeletmil.io.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;

/**
 * Gathers the rows that share an id, in the order in which ids first appear.
 *
 * @param <R> a row
 */
public final class Groups<R> {
  private final Map<String, Group<R>> groups = new LinkedHashMap<>();
  private final DataKind kind;
  private final DataSource source;
  private final ReadOptions options;

  /** Starts to gather the instances of bags, or the time steps of series. */
  public Groups(DataKind kind, DataSource source, ReadOptions options) {
    this.options = options;
    this.kind = kind;
    this.source = source;
  }

  /** Adds a row to the sample with its id. */
  public void add(Origin origin, R row) {
    String id = origin.id();
    if (id == null || id.isEmpty()) {
      throw origin.error("the id is missing");
    }
    Group<R> group = groups.get(id);
    if (group == null) {
      group = new Group<>(origin);
      groups.put(id, group);
    } else {
      group.origin = merge(group.origin, origin, id);
    }
    group.rows.add(row);
  }

  /** Makes a sample of each group, and lets go of its rows so that no value is held twice. */
  public Dataset build(Function<List<R>, Sample> assemble, List<String> names) {
    Samples samples = new Samples(options);
    for (Group<R> group : groups.values()) {
      samples.add(group.origin, () -> assemble.apply(group.rows));
      group.rows.clear();
    }
    return samples.build(names);
  }

  private Origin merge(Origin first, Origin next, String id) {
    if (Double.compare(first.weight(), next.weight()) != 0) {
      throw next.error("the rows of " + Errors.quote(id) + " have different weights");
    }
    if (!Objects.equals(first.group(), next.group())) {
      throw next.blame(
          Errors.refusal(
              "the rows of "
                  + Errors.quote(id)
                  + " are in both the groups "
                  + Errors.quote(String.valueOf(first.group()))
                  + " and "
                  + Errors.quote(String.valueOf(next.group())),
              "give --group-column a column that is constant within each sample"));
    }
    Optional<String> differing = Marks.difference(first.marks(), next.marks());
    if (differing.isPresent()) {
      throw next.error("the rows of " + Errors.quote(id) + " differ in their " + differing.get());
    }
    String one = first.label();
    String other = next.label();
    if (other == null || (one != null && Labels.same(one, other))) {
      return first;
    }
    if (one == null) {
      return first.as(id, other, first.group());
    }
    String positive =
        kind == DataKind.BAGS && !Targets.areWanted(options) ? Labels.positive(one, other) : null;
    if (positive == null) {
      throw next.error(
          "the rows of "
              + Errors.quote(id)
              + " have both the labels "
              + Errors.quote(one)
              + " and "
              + Errors.quote(other));
    }
    source.note("instance labels (a bag is positive if any instance is)");
    return first.as(id, positive, first.group());
  }

  private static final class Group<R> {
    final List<R> rows = new ArrayList<>();
    Origin origin;

    Group(Origin origin) {
      this.origin = origin;
    }
  }
}
