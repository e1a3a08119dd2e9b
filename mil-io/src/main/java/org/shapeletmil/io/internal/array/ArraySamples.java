package org.shapeletmil.io.internal.array;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.FileNames;
import org.shapeletmil.io.internal.Flag;
import org.shapeletmil.io.internal.Groups;
import org.shapeletmil.io.internal.Labels;
import org.shapeletmil.io.internal.Limits;
import org.shapeletmil.io.internal.NoSample;
import org.shapeletmil.io.internal.Origin;
import org.shapeletmil.io.internal.Samples;
import org.shapeletmil.io.internal.Windows;

/** Makes samples of the arrays in a file, whatever its format. */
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
  private final int[] shape;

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
    roles = Roles.of(variables, settings, format);
    shape = roles.values().shape();
  }

  /** Reads the samples, as {@link ArrayReader#read(DataSource, ReadOptions, boolean)} does. */
  public Dataset read(boolean inFolder) throws IOException {
    Flag.allowNoColumns(options, format, Flag.WINDOW);
    Dataset whole = samples(inFolder);
    Dataset cut =
        Windows.cut(whole, source, whole.size() == 1 ? Windows.ofModel(options) : options);
    Map<String, String> reading = new HashMap<>(whole.reading());
    reading.putAll(cut.reading());
    return cut.withReading(reading);
  }

  private Dataset samples(boolean inFolder) throws IOException {
    Variable values = roles.values();
    if (values.count() == 0) {
      throw NoSample.because(values.describe() + " is empty, with shape " + values.shapeText());
    }
    NumberArray numbers = values.numbers().run();
    if (shape.length < 1 || shape.length > 3) {
      throw new InputException(
          values.describe() + " has shape " + values.shapeText() + ", but 1 to 3 axes can be read");
    }
    if (!values.name().isEmpty()) {
      source.note("values in " + Errors.quote(values.name()));
    }
    if (roles.groups() != null) {
      source.note("groups in " + Errors.quote(roles.groups().name()));
    }
    if (roles.bagIds() != null && shape.length == 2) {
      return bagsById(numbers, roles.bagIds());
    }
    boolean listsLabels = roles.labels() != null && roles.labels().count() > 1;
    // A network leaves an axis of length 1 around its whole output, or around each instance.
    boolean matrix =
        shape.length == 2
            || (shape.length == 3
                && (shape[0] == 1 || (shape[1] == 1 && inFolder && !listsLabels)));
    boolean bags = kind(inFolder && matrix) == DataKind.BAGS;
    if (bags && matrix && listsLabels && !inFolder && roles.coordinates() == null) {
      throw Errors.refusal(
          "each row of "
              + values.describe()
              + " has a label, but no array bag_ids says which rows form a bag",
          "if the rows are series, use --kind series");
    }
    boolean one = shape.length == 1 || (matrix && (bags || (inFolder && !listsLabels)));
    int count = one ? 1 : shape[0];
    List<Origin> origins = origins(count, one);
    return bags ? bags(numbers, origins) : series(numbers, origins);
  }

  private DataKind kind(boolean matrixInFolder) {
    Optional<DataKind> given = options.kind().or(() -> options.expectedSchema().map(Schema::kind));
    if (given.isPresent()) {
      return given.get();
    }
    boolean listsLabels = roles.labels() != null && roles.labels().count() > 1;
    if (roles.suggestBags() || (matrixInFolder && !listsLabels)) {
      return DataKind.BAGS;
    }
    if (shape.length == 1 || listsLabels || roles.suggestSeries()) {
      return DataKind.SERIES;
    }
    throw Errors.refusal(
        roles.values().describe()
            + " of shape "
            + roles.values().shapeText()
            + (shape.length == 2
                ? " may be one bag, or a series in each row"
                : " may hold bags or series"),
        "use --kind bags or --kind series");
  }

  private List<Origin> origins(int count, boolean one) throws IOException {
    List<String> labels = perSample(options.noLabels() ? null : roles.labels(), count, one);
    List<String> ids = perSample(roles.ids(), count, one);
    List<String> groups = perSample(roles.groups(), count, one);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Origin(
                    0,
                    !ids.isEmpty()
                        ? ids.get(i)
                        : one ? FileNames.stem(source.name()) : "" + (i + 1),
                    labels.isEmpty() ? null : Labels.of(labels.get(i)),
                    1,
                    groups.isEmpty() ? null : groups.get(i)))
        .toList();
  }

  /** A list in the file of one sample describes its instances, and is left out. */
  private static List<String> perSample(@Nullable Variable variable, int count, boolean one)
      throws IOException {
    return variable == null || (one && variable.count() != 1)
        ? List.of()
        : variable.wordsFor(count, "samples");
  }

  private Dataset bags(NumberArray numbers, List<Origin> origins) throws IOException {
    int size = numbers.rows() / origins.size();
    NumberArray places = coordinates(numbers);
    boolean lazy = origins.size() == 1 || numbers.sizeInBytes() > LAZY_BYTES;
    Samples samples = new Samples();
    for (int b = 0; b < origins.size(); b++) {
      int first = b * size;
      samples.add(origins.get(b), () -> bag(numbers, places, size, i -> first + i, lazy));
    }
    return samples.build(List.of());
  }

  private Dataset bagsById(NumberArray numbers, Variable bagIds) throws IOException {
    List<String> ids = bagIds.wordsFor(numbers.rows(), "instances");
    List<String> labels = options.noLabels() ? List.of() : perInstance(roles.labels(), ids);
    List<String> groups = perInstance(roles.groups(), ids);
    Groups<Integer> bags = new Groups<>(DataKind.BAGS, source);
    for (int row = 0; row < ids.size(); row++) {
      bags.add(
          new Origin(
              0,
              ids.get(row),
              labels.isEmpty() ? null : Labels.of(labels.get(row)),
              1,
              groups.isEmpty() ? null : groups.get(row)),
          row);
    }
    NumberArray places = coordinates(numbers);
    return bags.build(
        members -> {
          int[] rows = Ints.toArray(members);
          return bag(
              numbers, places, rows.length, i -> rows[i], numbers.sizeInBytes() > LAZY_BYTES);
        },
        List.of());
  }

  private static List<String> perInstance(@Nullable Variable variable, List<String> ids)
      throws IOException {
    if (variable == null) {
      return List.of();
    }
    int bags = Set.copyOf(ids).size();
    return variable.count() == bags
        ? Labels.ofInstances(variable.wordsFor(bags, "bags"), ids)
        : variable.wordsFor(ids.size(), "instances");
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

  private @Nullable NumberArray coordinates(NumberArray numbers) throws IOException {
    Variable variable = roles.coordinates();
    if (variable == null) {
      return null;
    }
    NumberArray places = variable.count() == 0 ? null : variable.numbers().run();
    if (places == null || places.rows() != numbers.rows()) {
      throw new InputException(
          "%s has shape %s, but there are %s instances"
              .formatted(variable.describe(), variable.shapeText(), numbers.rows()));
    }
    source.note("coordinates");
    return places;
  }

  private Dataset series(NumberArray numbers, List<Origin> origins) throws IOException {
    Limits.checkHeap((long) numbers.rows() * numbers.columns(), numbers.rows());
    int height = numbers.rows() / origins.size();
    boolean twoAxes = height > 1;
    boolean last = twoAxes && channelsComeLast(height, numbers.columns());
    double[][] rows = numbers.rows(0, numbers.rows());
    Samples samples = new Samples();
    for (int s = 0; s < origins.size(); s++) {
      double[][] own = Arrays.copyOfRange(rows, s * height, (s + 1) * height);
      samples.add(origins.get(s), () -> Series.ofChannels(last ? transposed(own) : own));
    }
    Dataset data = samples.build(List.of());
    return twoAxes ? data.withReading(Map.of(CHANNELS, last ? "last" : "first")) : data;
  }

  /** Libraries differ in this, so the model decides, or else the shorter axis is taken. */
  private boolean channelsComeLast(int first, int last) {
    if (!settings.channels().equals(ArrayOptions.AUTO)) {
      return settings.channels().equals("last");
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
