package org.shapeletmil.io.internal.array;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.LayoutChoice;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.FileNames;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Groups;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.NoSample;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.SparseBags;
import org.shapeletmil.io.internal.SparseRow;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.array.Roles.Role;

/**
 * Makes samples of the named arrays in a file, whatever its format, and names those it left out.
 */
public final class ArraySamples {
  /** The key of {@link Dataset#reading} that says which axis held the channels. */
  private static final String CHANNELS = "channels";

  /** A file of many bags that is smaller than this is read at once. */
  private static final long LAZY_BYTES = 1 << 25;

  private final DataSource source;
  private final ReadOptions options;
  private final String format;
  private final ArrayOptions settings;
  private final Roles roles;
  private final Variable values;
  private final int[] shape;
  private final boolean listsLabels;

  /** Finds what each array is for. */
  public ArraySamples(
      List<Variable> variables,
      String format,
      ArrayOptions settings,
      DataSource source,
      ReadOptions options) {
    this.source = source;
    this.options = options;
    this.format = format;
    this.settings = settings;
    roles = new Roles(variables, settings, format);
    values = roles.values();
    shape = values.shape();
    listsLabels = roles.peek(Role.LABELS).filter(labels -> labels.count() > 1).isPresent();
  }

  /** Reads the samples, as {@link ArrayReader#read(DataSource, ReadOptions, boolean)} does. */
  public Dataset read(boolean inFolder) throws IOException {
    Flag.allowNoColumns(options, format, Flag.WINDOW);
    Dataset whole = samples(inFolder);
    Few.warnLeftOut(
        options,
        source.name(),
        roles.unused(),
        "array",
        "of unknown meaning; --format %s:labels=NAME or ids=NAME uses one, and one named groups keeps patients together"
            .formatted(format));
    Dataset cut =
        Windows.cut(whole, source, whole.size() == 1 ? Windows.ofModel(options) : options);
    Map<String, String> reading = new HashMap<>(whole.reading());
    reading.putAll(cut.reading());
    return cut.withReading(reading);
  }

  private Dataset samples(boolean inFolder) throws IOException {
    if (values.count() == 0) {
      throw NoSample.because(values.describe() + " is empty, with shape " + values.shapeText());
    }
    if (!values.name().isEmpty()) {
      source.note("values in " + Errors.quote(values.name()));
      explain("values", values, true);
    }
    Optional<Variable> bagIds = roles.use(Role.BAG_IDS, any -> shape.length == 2);
    if (bagIds.isPresent()) {
      return bagsById(bagIds.get().wordsFor(shape[0], "instances"));
    }
    NumberArray numbers = values.numbers().run();
    if (shape.length < 1 || shape.length > 3) {
      throw new InputException(
          values.describe() + " has shape " + values.shapeText() + ", but 1 to 3 axes can be read");
    }
    // A network leaves an axis of length 1 around its whole output, or around each instance.
    boolean matrix =
        shape.length == 2
            || (shape.length == 3
                && (shape[0] == 1 || (shape[1] == 1 && inFolder && !listsLabels)));
    boolean bags = kind(inFolder && matrix) == DataKind.BAGS;
    if (bags && matrix && listsLabels && !inFolder && roles.peek(Role.COORDINATES).isEmpty()) {
      throw Errors.refusal(
          "each row of "
              + values.describe()
              + " has a label, but no array bag_ids says which rows form a bag",
          "if the rows are series, use --kind series");
    }
    boolean one = shape.length == 1 || (matrix && (bags || (inFolder && !listsLabels)));
    List<Origin> origins = origins(one ? 1 : shape[0], one);
    return bags ? bags(numbers, origins) : series(numbers, origins);
  }

  private DataKind kind(boolean matrixInFolder) {
    Optional<DataKind> given = options.kind().or(() -> options.expectedSchema().map(Schema::kind));
    if (given.isPresent()) {
      return given.get();
    }
    if (roles.suggestBags() || (matrixInFolder && !listsLabels)) {
      return DataKind.BAGS;
    }
    if (shape.length == 1 || listsLabels || roles.suggestSeries()) {
      return DataKind.SERIES;
    }
    throw Errors.refusal(
        values.describe()
            + " of shape "
            + values.shapeText()
            + (shape.length == 2
                ? " may be one bag, or a series in each row"
                : " may hold bags or series"),
        "use --kind bags or --kind series");
  }

  /** A list in the file of one sample describes its instances, and is left out. */
  private List<Origin> origins(int count, boolean one) throws IOException {
    roles.findIds(count);
    Map<Role, List<String>> lists = new EnumMap<>(Role.class);
    for (Role role : List.of(Role.LABELS, Role.IDS, Role.GROUPS)) {
      Optional<Variable> list = list(role, variable -> !one || variable.count() == 1);
      lists.put(role, list.isEmpty() ? List.of() : list.get().wordsFor(count, "samples"));
    }
    List<String> ids = requireNonNull(lists.get(Role.IDS));
    return origins(
        !ids.isEmpty()
            ? ids
            : one
                ? List.of(FileNames.stem(source.name()))
                : IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList(),
        requireNonNull(lists.get(Role.LABELS)),
        requireNonNull(lists.get(Role.GROUPS)));
  }

  private static List<Origin> origins(List<String> ids, List<String> labels, List<String> groups) {
    return IntStream.range(0, ids.size())
        .mapToObj(
            i ->
                new Origin(
                    0,
                    ids.get(i),
                    labels.isEmpty() ? null : Labels.of(labels.get(i)),
                    1,
                    groups.isEmpty() ? null : groups.get(i)))
        .toList();
  }

  /** Returns the list with a role, and says which it is unless its name is the usual one. */
  private Optional<Variable> list(Role role, Predicate<Variable> suits) {
    Optional<Variable> list =
        roles.use(role, role == Role.LABELS && options.noLabels() ? any -> true : suits);
    if (role == Role.LABELS && options.noLabels()) {
      return Optional.empty();
    }
    String what = role.name().toLowerCase(Locale.ROOT);
    list.ifPresent(found -> explain(what, found, role == Role.LABELS || role == Role.IDS));
    list.filter(found -> role != Role.LABELS || !roles.unused().isEmpty())
        .ifPresent(found -> source.note(what + " in " + Errors.quote(found.name())));
    return role == Role.LABELS ? list.map(Variable::withoutOneHot) : list;
  }

  private void explain(String what, Variable array, boolean hasOption) {
    options
        .onLayout()
        .accept(
            new LayoutChoice(
                what,
                "array " + Errors.quote(array.name()),
                "by its name and shape",
                hasOption ? "--format " + format + ":" + what + "=" + array.name() : ""));
  }

  private Dataset bags(NumberArray numbers, List<Origin> origins) throws IOException {
    int size = numbers.rows() / origins.size();
    Optional<List<int[]>> real = padding(origins.size(), size);
    NumberArray places = coordinates(numbers.rows());
    boolean lazy = origins.size() == 1 || numbers.sizeInBytes() > LAZY_BYTES;
    Samples samples = new Samples(options);
    for (int b = 0; b < origins.size(); b++) {
      int first = b * size;
      int[] kept = real.isPresent() ? real.get().get(b) : null;
      samples.add(
          origins.get(b),
          () ->
              kept == null
                  ? bag(numbers, places, size, i -> first + i, lazy)
                  : bag(numbers, places, kept.length, i -> first + kept[i], lazy));
    }
    return samples.build(List.of());
  }

  private Optional<List<int[]>> padding(int samples, int positions) throws IOException {
    Optional<List<int[]>> real = Padding.of(roles, samples, positions);
    real.ifPresent(any -> source.note("padding left out"));
    return real;
  }

  private Dataset bagsById(List<String> ids) throws IOException {
    List<Origin> origins =
        origins(ids, perInstance(Role.LABELS, ids), perInstance(Role.GROUPS, ids));
    if (values.sparse().isPresent()) {
      SparseBags bags = new SparseBags(source, options);
      List<SparseRow> rows = values.sparse().get().get();
      IntStream.range(0, rows.size()).forEach(row -> bags.add(origins.get(row), rows.get(row)));
      return bags.build(shape[1], List.of());
    }
    Groups<Integer> bags = new Groups<>(DataKind.BAGS, source, options);
    IntStream.range(0, ids.size()).forEach(row -> bags.add(origins.get(row), row));
    NumberArray numbers = values.numbers().run();
    NumberArray places = coordinates(numbers.rows());
    return bags.build(
        members -> {
          int[] rows = Ints.toArray(members);
          return bag(
              numbers, places, rows.length, i -> rows[i], numbers.sizeInBytes() > LAZY_BYTES);
        },
        List.of());
  }

  private List<String> perInstance(Role role, List<String> ids) throws IOException {
    Optional<Variable> list = list(role, any -> true);
    if (list.isEmpty()) {
      return List.of();
    }
    int bags = Set.copyOf(ids).size();
    return list.get().count() == bags
        ? Labels.ofInstances(list.get().wordsFor(bags, "bags"), ids)
        : list.get().wordsFor(ids.size(), "instances in " + bags + " bags");
  }

  private static Bag bag(
      NumberArray numbers,
      @Nullable NumberArray places,
      int size,
      IntUnaryOperator rowOf,
      boolean lazy) {
    Bag bag = numbers.bag(size, rowOf, lazy);
    return places == null ? bag : bag.withCoordinates(places.bag(size, rowOf, lazy));
  }

  /** One vector for a whole slide often lies beside the places of the patches that it sums up. */
  private @Nullable NumberArray coordinates(int instances) throws IOException {
    Variable variable =
        roles.use(Role.COORDINATES, places -> instances > 1 || places.rows() == 1).orElse(null);
    if (variable == null) {
      return null;
    }
    if (variable.count() == 0 || variable.rows() != instances) {
      throw new InputException(
          "%s has shape %s, but there are %s instances"
              .formatted(variable.describe(), variable.shapeText(), instances));
    }
    source.note("coordinates");
    return variable.numbers().run();
  }

  private Dataset series(NumberArray numbers, List<Origin> origins) throws IOException {
    Limits.checkHeap((long) numbers.rows() * numbers.columns(), numbers.rows());
    int height = numbers.rows() / origins.size();
    boolean twoAxes = height > 1;
    boolean last = twoAxes && channelsComeLast(height, numbers.columns());
    Optional<List<int[]>> real = padding(origins.size(), last ? height : numbers.columns());
    double[][] rows = numbers.rows(0, numbers.rows());
    Samples samples = new Samples(options);
    for (int s = 0; s < origins.size(); s++) {
      double[][] own = Arrays.copyOfRange(rows, s * height, (s + 1) * height);
      double[][] channels = last ? transposed(own) : own;
      if (real.isPresent()) {
        int[] steps = real.get().get(s);
        Arrays.setAll(channels, c -> only(steps, channels[c]));
      }
      samples.add(origins.get(s), () -> Series.ofChannels(channels));
    }
    Dataset data = samples.build(List.of());
    return twoAxes ? data.withReading(Map.of(CHANNELS, last ? "last" : "first")) : data;
  }

  /** Returns a channel from its first real step to its last, with gaps where others lie between. */
  private static double[] only(int[] steps, double[] channel) {
    double[] kept = new double[steps[steps.length - 1] - steps[0] + 1];
    Arrays.fill(kept, Double.NaN);
    for (int step : steps) {
      kept[step - steps[0]] = channel[step];
    }
    return kept;
  }

  /** Libraries differ in this, so the model decides, or else the shorter axis is taken. */
  private boolean channelsComeLast(int first, int last) {
    if (settings.channels().isPresent()) {
      return settings.channels().get().equals("last");
    }
    int expected = options.expectedSchema().map(Schema::dimension).orElse(0);
    String remembered = options.expectedReading().get(CHANNELS);
    boolean comeLast =
        (first == expected) != (last == expected)
            ? last == expected
            : remembered == null ? last < first : remembered.equals("last");
    source.note(
        "channels %s (--format %s:channels=%s swaps them with the steps)"
            .formatted(comeLast ? "last" : "first", format, comeLast ? "first" : "last"));
    return comeLast;
  }

  /** Returns the columns of equally long rows. */
  public static double[][] transposed(double[][] rows) {
    return IntStream.range(0, rows[0].length)
        .mapToObj(j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray())
        .toArray(double[][]::new);
  }
}
