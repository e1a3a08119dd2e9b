package org.shapeletmil.io;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.data.Sample;
import org.shapeletmil.api.data.Task;
import org.shapeletmil.api.plugin.Provider;
import org.shapeletmil.api.plugin.Registry;
import org.shapeletmil.api.plugin.Spec;
import org.shapeletmil.api.read.DataReader;
import org.shapeletmil.api.read.DataSource;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.table.TableFormat;

/** Chooses the reader for a file, and words what it found. */
final class Detection {
  private Detection() {}

  /** Returns the one format that recognises the content; a table if none does. */
  static Spec formatOf(DataSource source, Registry<DataReader> readers) throws IOException {
    if (source.head().isEmpty()) {
      throw new InputException("the file is empty");
    }
    ForeignFormats.refuseDisguised(source);
    List<String> claims = new ArrayList<>();
    for (Provider<DataReader> provider : readers.providers()) {
      if (!provider.name().equals(TableFormat.NAME)
          && provider.whyUnavailable().isEmpty()
          && readers.create(Spec.of(provider.name())).recognizes(source)) {
        claims.add(provider.name());
      }
    }
    if (claims.size() > 1) {
      throw new InputException(
          "the format may be " + String.join(" or ", claims) + "; choose with --format");
    }
    if (claims.size() == 1) {
      return Spec.of(claims.get(0));
    }
    ForeignFormats.refuseUnclaimed(source);
    return Spec.of(TableFormat.NAME);
  }

  /** Returns the line that tells the user what was read, and how. */
  static String summary(String name, Found found) {
    Dataset data = found.data();
    IntSummaryStatistics sizes = data.samples().stream().mapToInt(Sample::size).summaryStatistics();
    int dimension = data.schema().dimension();
    StringBuilder line =
        new StringBuilder(name).append(": ").append(data.size()).append(' ').append(data.kind());
    if (data.kind() == DataKind.BAGS) {
      line.append(", ").append(sizes.getSum()).append(" instances, ").append(dimension);
      line.append(data.schema().sparse() ? " sparse features" : " features");
    } else {
      line.append(" of length ").append(sizes.getMin());
      line.append(sizes.getMax() > sizes.getMin() ? " to " + sizes.getMax() : "");
      line.append(dimension > 1 ? ", " + dimension + " channels" : "");
    }
    int classes = data.classes().size();
    line.append(", ")
        .append(
            data.task() != Task.CLASSIFICATION
                ? targets(data)
                : classes == 0 ? "no labels" : classes == 1 ? "1 class" : classes + " classes");
    line.append(" (").append(found.format());
    found.notes().forEach(note -> line.append(", ").append(note));
    return Errors.oneLine(line.append(')').append(lookAlikes(data.classes())).toString());
  }

  private static String targets(Dataset data) {
    long missing =
        IntStream.range(0, data.size()).filter(row -> Double.isNaN(data.target(row))).count();
    long events =
        IntStream.range(0, data.size())
            .filter(row -> data.event(row) && data.target(row) >= 0)
            .count();
    return (data.task() == Task.SURVIVAL
            ? "survival times with " + events + (events == 1 ? " event" : " events")
            : "numeric targets")
        + (missing > 0 ? ", " + missing + " missing" : "");
  }

  /** Returns what is doubtful about data as a whole. */
  static List<String> warnings(Found found, ReadOptions options) {
    Dataset data = found.data();
    return Stream.of(
            listsOfLabels(data.classes()).filter(any -> options.expectedClasses().isEmpty()),
            Optional.of(
                    "its "
                        + data.classes().size()
                        + " distinct labels look like measurements, but each counts as a class; use --task regression to predict the number, or --task classification if they are classes")
                .filter(
                    any ->
                        options.task().isEmpty()
                            && options.expectedSchema().isEmpty()
                            && Targets.areLikely(data.classes())),
            options
                .interval()
                .filter(any -> Remembered.INTERVAL.in(data).isEmpty())
                .map(any -> "it has no times, so --interval does nothing"),
            Remembered.BAG_COLUMN
                .expected(options)
                .filter(
                    any ->
                        Remembered.BAG_COLUMN.in(data).isEmpty()
                            && Remembered.ID_COLUMN.in(data).isEmpty())
                .map(
                    column ->
                        "each file is a bag here, but in training "
                            + Errors.quote(column)
                            + " joined several; --labels with that column joins them"))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Warns of labels such as "a;b" whose items are labels, or parts of others, too. */
  private static Optional<String> listsOfLabels(Classes classes) {
    Splitter items =
        Splitter.on(CharMatcher.anyOf(",;|"))
            .trimResults(CharMatcher.anyOf(" []'\""))
            .omitEmptyStrings();
    Multiset<String> all =
        classes.labels().stream()
            .flatMap(items::splitToStream)
            .collect(Collectors.toCollection(HashMultiset::create));
    List<String> lists =
        classes.labels().stream()
            .filter(
                label ->
                    items.splitToList(label).size() > 1
                        && items.splitToStream(label).allMatch(item -> all.count(item) > 1))
            .toList();
    return Optional.of(
            Few.of(lists, "label")
                + " may be lists of several, but each counts as one class; train one model for each item")
        .filter(any -> !lists.isEmpty());
  }

  /** Labels such as "sick" and "Sick." are two classes, but often by mistake. */
  private static String lookAlikes(Classes classes) {
    Map<String, String> byGist = new HashMap<>();
    for (String label : classes.labels()) {
      String gist =
          CharMatcher.is('.').trimTrailingFrom(Normalizer.normalize(label, Normalizer.Form.NFKC));
      String other = byGist.put(gist.toLowerCase(Locale.ROOT), label);
      if (other != null) {
        return "; "
            + Errors.quote(other)
            + " and "
            + Errors.quote(label)
            + " are different classes";
      }
    }
    return "";
  }
}
