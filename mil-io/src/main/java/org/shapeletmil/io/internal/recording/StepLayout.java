package org.shapeletmil.io.internal.recording;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Numbers;
import org.shapeletmil.io.internal.table.Clue;

/**
 * What the columns of a table with one row a step hold.
 *
 * @param id the column of ids, or {@link Columns#NONE}
 * @param time the column of times, or {@link Columns#NONE}
 * @param channels the column of each of the model's channels
 */
record StepLayout(LineFormat format, Columns columns, int id, int time, int[] channels) {
  /**
   * Returns the layout that a table's first lines show; none if its rows are not steps.
   *
   * @throws InputException if they can only be steps, but not of the model's channels
   */
  static Optional<StepLayout> of(List<String> lines, Schema model, ReadOptions options) {
    LineFormat format = LineFormat.of(lines);
    List<List<String>> rows = lines.stream().map(format::cells).toList();
    int width = rows.get(0).size();
    // A later row that does not fit is refused with its line.
    List<List<String>> even = rows.stream().takeWhile(row -> row.size() == width).toList();
    return even.size() < 2 ? Optional.empty() : new Finder(format, even, model, options).find();
  }

  /** Returns the words that tell the user how the table is read. */
  String describe() {
    List<String> parts = new ArrayList<>();
    parts.add(columns.areNamed() ? "header" : "no header");
    parts.add("values in " + describe(columns, Ints.asList(channels)));
    if (id != Columns.NONE) {
      parts.add("ids in " + columns.describe(id));
    }
    if (time != Columns.NONE) {
      parts.add("times in " + columns.describe(time));
    }
    List<Integer> rest =
        IntStream.range(0, columns.width())
            .filter(c -> c != id && c != time && !Ints.contains(channels, c))
            .boxed()
            .toList();
    if (!rest.isEmpty()) {
      parts.add(describe(columns, rest) + " left out");
    }
    return String.join(", ", parts);
  }

  private static String describe(Columns columns, List<Integer> some) {
    int few = 4;
    return some.stream().limit(few).map(columns::describe).collect(Collectors.joining(" and "))
        + (some.size() > few ? " and " + (some.size() - few) + " more" : "");
  }

  private static final class Finder {
    /** A table with this many columns besides the channels may hold a series in each row. */
    private static final int FEW_MORE = 8;

    private final LineFormat format;
    private final Schema model;
    private final ReadOptions options;
    private final Columns columns;
    private final List<List<String>> rows;

    Finder(LineFormat format, List<List<String>> all, Schema model, ReadOptions options) {
      this.format = format;
      this.model = model;
      this.options = options;
      boolean header = options.header().orElseGet(() -> isHeader(all.get(0), all.get(1)));
      columns = new Columns(header ? all.get(0) : List.of(), all.get(0).size());
      rows = all.subList(header ? 1 : 0, all.size());
    }

    /** A header has a word above a number, or the empty corner above a column of row numbers. */
    private boolean isHeader(List<String> first, List<String> second) {
      return IntStream.range(0, first.size())
              .anyMatch(c -> isText(first.get(c)) && !isText(second.get(c)))
          || (first.get(0).isEmpty() && second.get(0).equals("0"));
    }

    Optional<StepLayout> find() {
      List<Integer> open =
          IntStream.range(0, columns.width())
              .boxed()
              .collect(Collectors.toCollection(ArrayList::new));
      Set<Integer> taken = new HashSet<>();
      Stream.of(
              options.idColumn(),
              options.timeColumn(),
              options.labelColumn(),
              options.weightColumn(),
              options.groupColumn())
          .forEach(flag -> taken.add(columns.find(flag)));
      options.ignoredColumns().forEach(column -> taken.add(columns.find(column)));
      open.removeAll(taken);
      List<Integer> named = namedChannels(open);
      open.removeAll(named);
      int id = choose(options.idColumn(), open, Set.of(Role.ID, Role.BAG));
      if (id == Columns.NONE && options.idColumn().isEmpty() && named.size() == model.dimension()) {
        id = subject(open);
      }
      int time = choose(options.timeColumn(), open, Set.of(Role.TIME));
      if (named.size() == model.dimension()) {
        return Optional.of(new StepLayout(format, columns, id, time, Ints.toArray(named)));
      }

      open.removeIf(
          c -> columns.role(c) != Role.VALUE || (columns.areNamed() && columns.name(c).isEmpty()));
      boolean words = open.removeIf(c -> isText(rows.get(0).get(c)));
      List<Integer> values =
          Stream.concat(named.stream(), open.stream())
              .sorted()
              .collect(Collectors.toCollection(ArrayList::new));
      if (values.size() > model.dimension() && time == Columns.NONE && rises(values.get(0))) {
        time = values.remove(0);
      }
      if (values.size() > model.dimension()
          && !options.noLabels()
          && holdsClasses(values.get(values.size() - 1))) {
        values.remove(values.size() - 1);
      }
      boolean namesClash = columns.areNamed() && !model.names().isEmpty();
      if (values.size() == model.dimension() && !namesClash) {
        return Optional.of(new StepLayout(format, columns, id, time, Ints.toArray(values)));
      }
      // Reading the whole would be in vain, and a live stream has no end.
      if (!words
          && id == Columns.NONE
          && !values.isEmpty()
          && columns.width() < Math.min(options.window().orElse(0), model.dimension() + FEW_MORE)) {
        throw misfit(values, namesClash);
      }
      return Optional.empty();
    }

    private InputException misfit(List<Integer> values, boolean namesClash) {
      String found = "the rows have values in " + describe(columns, values);
      if (namesClash) {
        return new InputException(
                found + ", but the model's channels are " + String.join(", ", model.names()))
            .withRemedy("name the columns as in training");
      }
      InputException misfit =
          new InputException(
              found
                  + ", but the model has "
                  + model.dimension()
                  + (model.dimension() == 1 ? " channel" : " channels"));
      return values.size() < model.dimension()
          ? misfit
          : misfit.withRemedy(
              "name the others with --id-column, --time-column or --ignore-columns");
    }

    /** Returns the columns that bear the names of the model's channels, in its order. */
    private List<Integer> namedChannels(List<Integer> open) {
      int[] wanted =
          open.stream()
              .mapToInt(c -> c)
              .filter(c -> model.names().contains(columns.name(c)))
              .toArray();
      List<String> names = columns.names(wanted);
      return model.names().stream()
          .filter(names::contains)
          .map(name -> wanted[names.indexOf(name)])
          .toList();
    }

    private int choose(Optional<String> flag, List<Integer> open, Set<Role> roles) {
      return flag.isPresent()
          ? columns.find(flag)
          : open.stream()
              .filter(c -> roles.contains(columns.role(c)))
              .findFirst()
              .orElse(Columns.NONE);
    }

    /** Returns a column that names a subject or a run, and stays the same from step to step. */
    private int subject(List<Integer> open) {
      return open.stream()
          .filter(
              c ->
                  Clue.identifies(columns.name(c))
                      && rows.size() > 1
                      && rows.get(0).get(c).equals(rows.get(1).get(c)))
          .findFirst()
          .orElse(Columns.NONE);
    }

    private boolean rises(int column) {
      List<Double> values =
          rows.stream().map(row -> format.numbers().parse(row.get(column))).toList();
      return values.size() > 2
          && IntStream.range(1, values.size()).allMatch(t -> values.get(t) > values.get(t - 1));
    }

    private boolean holdsClasses(int column) {
      return options
          .expectedClasses()
          .filter(classes -> rows.stream().allMatch(row -> classes.indexOf(row.get(column)) >= 0))
          .isPresent();
    }

    private boolean isText(String cell) {
      return format.numbers().parse(cell) == Numbers.TEXT;
    }
  }
}
