package org.shapeletmil.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.data.Bag;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Schema;
import org.shapeletmil.api.data.Series;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.read.LayoutChoice;

/** What {@code mil inspect} says of a data file. The components are the JSON keys. */
record DataSummary(
    DataKind kind,
    int count,
    Map<String, Integer> classes,
    Optional<Long> instances,
    Optional<Integer> dimension,
    Optional<Boolean> sparse,
    Optional<Integer> channels,
    int minLength,
    int maxLength,
    long missing,
    List<String> names,
    List<LayoutChoice> layout,
    Task task,
    Optional<Targets> targets) {
  private static final int BLOCK_VALUES = 1 << 19;

  /** The numbers or times that are known, and how many are not. */
  record Targets(double min, double mean, double max, long missing, Optional<Long> events) {
    static Targets of(Dataset data) {
      int[] rows =
          IntStream.range(0, data.size()).filter(row -> !Double.isNaN(data.target(row))).toArray();
      DoubleSummaryStatistics known =
          Arrays.stream(rows).mapToDouble(data::target).summaryStatistics();
      Optional<Long> events = Optional.of(Arrays.stream(rows).filter(data::event).count());
      return new Targets(
          known.getMin(),
          known.getAverage(),
          known.getMax(),
          data.size() - known.getCount(),
          events.filter(any -> data.task() == Task.SURVIVAL));
    }

    String describe() {
      return "%s to %s, mean %s".formatted(Text.brief(min), Text.brief(max), Text.brief(mean))
          + events.map(count -> "; " + Text.count(count, "event")).orElse("")
          + (missing > 0 ? "; " + missing + " missing" : "");
    }
  }

  static DataSummary of(Dataset data, List<LayoutChoice> layout) {
    IntSummaryStatistics sizes = data.samples().stream().mapToInt(Sample::size).summaryStatistics();
    Schema schema = data.schema();
    boolean bags = data.kind() == DataKind.BAGS;
    return new DataSummary(
        data.kind(),
        data.size(),
        data.classCounts(),
        bags ? Optional.of(sizes.getSum()) : Optional.empty(),
        bags ? Optional.of(schema.dimension()) : Optional.empty(),
        bags ? Optional.of(schema.sparse()) : Optional.empty(),
        data.kind() == DataKind.SERIES ? Optional.of(schema.dimension()) : Optional.empty(),
        sizes.getMin(),
        sizes.getMax(),
        data.samples().stream().mapToLong(DataSummary::missing).sum(),
        schema.names(),
        layout,
        data.task(),
        data.task() == Task.CLASSIFICATION ? Optional.empty() : Optional.of(Targets.of(data)));
  }

  private static long missing(Sample sample) {
    if (!(sample instanceof Bag bag && bag.isLazy())) {
      return rows(sample).flatMapToDouble(Arrays::stream).filter(Double::isNaN).count();
    }
    int step = Math.min(bag.size(), Math.max(1, BLOCK_VALUES / bag.dimension()));
    float[] block = new float[step * bag.dimension()];
    long missing = 0;
    for (int from = 0; from < bag.size(); from += step) {
      int count = Math.min(step, bag.size() - from);
      bag.copyInstances(from, from + count, block);
      for (int j = 0; j < count * bag.dimension(); j++) {
        missing += Float.isNaN(block[j]) ? 1 : 0;
      }
    }
    return missing;
  }

  private static Stream<double[]> rows(Sample sample) {
    if (sample instanceof Series series) {
      return IntStream.range(0, series.dimension()).mapToObj(series::channel);
    }
    return sample instanceof Bag bag
        ? IntStream.range(0, bag.size()).mapToObj(bag::values)
        : Stream.empty();
  }

  void print(PrintWriter out) {
    Table table = new Table().row("kind", kind).row("count", count);
    targets.ifPresentOrElse(
        known -> table.row(task == Task.SURVIVAL ? "times" : "targets", known.describe()),
        () ->
            table.row(
                "classes",
                classes.isEmpty() ? "none: the data has no labels" : Text.counts(classes)));
    instances.ifPresent(total -> table.row("instances", total));
    table.row(
        kind == DataKind.BAGS ? "bag size" : "length",
        minLength + (maxLength > minLength ? " to " + maxLength : ""));
    dimension.ifPresent(
        features -> table.row("dimension", features + (sparse.orElse(false) ? " (sparse)" : "")));
    channels.ifPresent(number -> table.row("channels", number));
    if (!names.isEmpty()) {
      table.row("names", Text.firstFew(names));
    }
    if (missing > 0) {
      table.row("missing values", missing);
    }
    table.print(out, "");
    if (!layout.isEmpty()) {
      Table choices = new Table().row("layout", "", "why", "by hand");
      layout.forEach(
          choice ->
              choices.row("  " + choice.what(), choice.value(), choice.reason(), choice.flags()));
      out.println();
      choices.print(out, "");
    }
  }
}
