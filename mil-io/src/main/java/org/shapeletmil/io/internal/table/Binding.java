package org.shapeletmil.io.internal.table;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Columns;
import org.shapeletmil.io.internal.Columns.Role;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.table.Layout.Part;

/**
 * Gives columns the roles that the user chose or a model remembers, and records them for a model.
 */
final class Binding {
  private static final ImmutableMap<Part, Remembered> MEMORY =
      ImmutableMap.of(
          Part.LABEL,
          Remembered.LABEL_COLUMN,
          Part.ID,
          Remembered.ID_COLUMN,
          Part.TIME,
          Remembered.TIME_COLUMN,
          Part.CHANNEL,
          Remembered.CHANNEL_COLUMN,
          Part.GROUP,
          Remembered.GROUP_COLUMN,
          Part.BAG,
          Remembered.BAG_COLUMN,
          Part.EVENT,
          Remembered.EVENT_COLUMN,
          Part.SEQUENCE,
          Remembered.SEQUENCE_COLUMN);

  private static final Splitter BARS = Splitter.on('|').omitEmptyStrings();

  private Binding() {}

  static Shape ofFlags(Shape start) {
    ReadOptions options = start.options;
    Shape shape =
        start.with(
            Part.IGNORED,
            Layout.BY_FLAG,
            options.ignoredColumns().stream().mapToInt(start.columns::find).distinct().toArray());
    for (Map.Entry<Part, Optional<String>> flag : flags(options).entrySet()) {
      String reference = flag.getValue().orElse(null);
      if (reference != null) {
        shape =
            shape.with(
                flag.getKey(),
                Layout.BY_FLAG,
                flag.getKey() == Part.ID
                    ? start.columns.findAll(reference)
                    : new int[] {start.columns.find(reference)});
      }
    }
    return shape;
  }

  private static Map<Part, Optional<String>> flags(ReadOptions options) {
    return ImmutableMap.of(
        Part.LABEL,
        options.labelColumn(),
        Part.ID,
        options.idColumn(),
        Part.TIME,
        options.timeColumn(),
        Part.CHANNEL,
        options.channelColumn(),
        Part.WEIGHT,
        options.weightColumn(),
        Part.GROUP,
        options.groupColumn(),
        Part.BAG,
        options.bagColumn(),
        Part.EVENT,
        options.eventColumn(),
        Part.FOLD,
        options.foldColumn());
  }

  /** Returns the names or positions of all columns that flags or a model give a role. */
  static Set<String> references(ReadOptions options) {
    return Stream.concat(
            flags(options).values().stream(),
            MEMORY.values().stream().map(key -> key.expected(options)))
        .flatMap(Optional::stream)
        .flatMap(
            all -> Stream.concat(Stream.of(all), Splitter.on(',').trimResults().splitToStream(all)))
        .collect(Collectors.toSet());
  }

  /** A role that the table has no free column for is left to be found. */
  static Shape ofModel(Shape start) {
    Shape shape = start;
    for (Map.Entry<Part, Remembered> memory : MEMORY.entrySet()) {
      Part part = memory.getKey();
      String names = memory.getValue().expected(start.options).orElse("");
      int[] found =
          (part == Part.ID && !start.columns.has(names)
                  ? Splitter.on(',').splitToStream(names)
                  : Stream.of(names))
              .mapToInt(name -> find(start, name))
              .toArray();
      Layout layout = shape.layout;
      if (!shape.has(part)
          && Arrays.stream(found).allMatch(c -> c != Columns.NONE && layout.mayHave(part, c))) {
        shape =
            shape.with(
                part == Part.LABEL && start.options.noLabels() ? Part.LEFT_OUT : part,
                Layout.BY_MODEL,
                found);
      }
    }
    List<String> names = start.model().map(Schema::names).orElse(List.of());
    int[] known =
        WideChannels.areRepeated(names, start.columns)
            ? new int[0]
            : names.stream()
                .flatMapToInt(name -> Arrays.stream(start.columns.matches(name)))
                .toArray();
    // Whatever training made of them, ids that tell these samples apart name their predictions.
    int[] unused =
        all(start, Remembered.LEFT_OUT)
            .filter(
                c ->
                    c != Columns.NONE
                        && !(start.columns.role(c) == Role.ID && start.table.profile(c).isUnique()))
            .toArray();
    return shape
        .with(Part.LEFT_OUT, Layout.BY_MODEL, unused)
        .with(Part.KNOWN, Layout.BY_MODEL, known);
  }

  /** Returns whether some cells name all of a model's steps. */
  static boolean nameSteps(List<String> cells, ReadOptions options) {
    return Remembered.STEPS
        .expected(options)
        .map(BARS::splitToList)
        .filter(steps -> steps.size() > 2 && Set.copyOf(cells).containsAll(steps))
        .isPresent();
  }

  private static IntStream all(Shape shape, Remembered key) {
    return BARS.splitToStream(key.expected(shape.options).orElse(""))
        .mapToInt(name -> find(shape, name));
  }

  /** Positions hold only for a table that is as wide as the model's, and has no header either. */
  private static int find(Shape shape, String name) {
    Optional<Integer> width = Remembered.COLUMNS.expected(shape.options).map(Ints::tryParse);
    if (width.isEmpty()) {
      return name.isEmpty() ? Columns.NONE : shape.columns.named(name);
    }
    Integer position = Ints.tryParse(name);
    return position != null
            && !shape.columns.areNamed()
            && shape.columns.width() == width.get()
            && position > 0
            && position <= width.get()
        ? position - 1
        : Columns.NONE;
  }

  /**
   * Returns the steps of series that are one row each in the order of the model's, if they have its
   * names. Other dates or numbers are other steps, and stand as they are.
   *
   * @throws InputException if steps that are named by words differ from the model's in part
   */
  static Optional<int[]> steps(Shape shape, int[] steps) {
    List<String> names = BARS.splitToList(Remembered.STEPS.expected(shape.options).orElse(""));
    Set<Integer> own = Set.copyOf(Ints.asList(steps));
    List<String> missing = names.stream().filter(name -> !own.contains(find(shape, name))).toList();
    if (!names.isEmpty() && missing.isEmpty() && names.size() == steps.length) {
      return Optional.of(all(shape, Remembered.STEPS).toArray());
    }
    if (missing.size() < names.size()
        && names.stream().noneMatch(name -> name.matches(".*\\d.*"))) {
      Set<Integer> bound = all(shape, Remembered.STEPS).boxed().collect(Collectors.toSet());
      List<String> extra =
          Arrays.stream(steps)
              .filter(c -> !bound.contains(c))
              .mapToObj(shape.columns::name)
              .toList();
      throw Errors.refusal(
          missing.isEmpty()
              ? "the model does not know " + Few.of(extra, "step")
              : "the table lacks " + Few.of(missing, "step") + " of the model's",
          missing.isEmpty()
              ? "use --ignore-columns"
              : "name the columns as in training, with empty cells for what was not measured");
    }
    return Optional.empty();
  }

  /**
   * Returns the data with its layout recorded. Columns without names are recorded where flags or
   * the fixed width of a recording make their positions telling.
   */
  static Dataset record(Shape shape, Dataset data) {
    Columns columns = shape.columns;
    Map<String, String> reading = new HashMap<>();
    for (Layout.Choice choice : shape.layout.choices()) {
      // Weights are for training. Later files are weighted only if a flag or a name says so.
      boolean unused =
          choice.part() == Part.IGNORED
              || choice.part() == Part.LEFT_OUT
              || (choice.part() == Part.FOLD && !shares(shape, choice))
              || (choice.part() == Part.WEIGHT && !choice.why().equals(Layout.BY_NAME));
      Remembered key = unused ? Remembered.LEFT_OUT : MEMORY.get(choice.part());
      boolean given =
          (shape.form == Form.RECORDINGS && !columns.areNamed())
              || choice.why().equals(Layout.BY_FLAG)
              || choice.why().equals(Layout.BY_MODEL)
              || choice.why().equals(TargetFinder.BY_POSITION);
      String joint = unused ? "|" : ",";
      String names =
          Arrays.stream(choice.columns())
              .filter(
                  c ->
                      given
                          || (columns.areNamed()
                              && !columns.isNumbered(c)
                              && !columns.name(c).isEmpty()))
              .mapToObj(c -> columns.areNamed() ? columns.name(c) : Integer.toString(c + 1))
              .collect(Collectors.joining(joint));
      if (key != null && !names.isEmpty()) {
        reading.merge(key.key(), names, (first, more) -> first + joint + more);
      }
    }
    if (!columns.areNamed() && !reading.isEmpty()) {
      reading.put(Remembered.COLUMNS.key(), Integer.toString(columns.width()));
    }
    reading.putAll(data.reading());
    return data.withReading(reading);
  }

  private static boolean shares(Shape shape, Layout.Choice choice) {
    return !shape.layout.without(choice.part()).isFree(choice.columns()[0]);
  }
}
