package org.shapeletmil.bench.internal.run;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Lists;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.Datasets;

/**
 * Some data and how to read it, as text that can travel with a task.
 *
 * @param files a file, a folder, or several that hold one class each
 * @param reading the reading flags, by name
 */
public record Part(List<String> files, Map<String, String> reading) {
  /** The kind that the command suggests. Unlike {@code kind}, it gives way to strings. */
  public static final String USUAL_KIND = "usual-kind";

  /** The flag that makes a set bring its own folds. */
  public static final String FOLDS = "fold-column";

  static final String LABELS = "labels";

  /** Between ignored columns; a column's name may hold a comma. */
  private static final String UNIT = "\u001f";

  private record Flag(
      String name,
      Function<ReadOptions, Optional<?>> get,
      BiConsumer<ReadOptions.Builder, String> set) {}

  private static final ImmutableList<Flag> FLAGS =
      ImmutableList.of(
          new Flag("kind", ReadOptions::kind, (to, text) -> to.kind(DataKind.parse(text))),
          new Flag("format", ReadOptions::format, ReadOptions.Builder::format),
          new Flag("label-column", ReadOptions::labelColumn, ReadOptions.Builder::labelColumn),
          new Flag(
              "task",
              ReadOptions::task,
              (to, text) -> to.task(org.shapeletmil.api.data.Task.parse(text))),
          new Flag("event-column", ReadOptions::eventColumn, ReadOptions.Builder::eventColumn),
          new Flag(FOLDS, ReadOptions::foldColumn, ReadOptions.Builder::foldColumn),
          new Flag("id-column", ReadOptions::idColumn, ReadOptions.Builder::idColumn),
          new Flag("time-column", ReadOptions::timeColumn, ReadOptions.Builder::timeColumn),
          new Flag("weight-column", ReadOptions::weightColumn, ReadOptions.Builder::weightColumn),
          new Flag("group-column", ReadOptions::groupColumn, ReadOptions.Builder::groupColumn),
          new Flag(
              "channel-column", ReadOptions::channelColumn, ReadOptions.Builder::channelColumn),
          new Flag(
              "window",
              from -> from.window().stream().boxed().findAny(),
              (to, text) -> to.window(Integer.valueOf(text))),
          new Flag(
              "step",
              from -> from.step().stream().boxed().findAny(),
              (to, text) -> to.step(Integer.valueOf(text))),
          new Flag(LABELS, ReadOptions::labelTable, (to, text) -> to.labelTable(Path.of(text))),
          new Flag("label-sheet", ReadOptions::labelSheet, ReadOptions.Builder::labelSheet),
          new Flag("bag-column", ReadOptions::bagColumn, ReadOptions.Builder::bagColumn),
          new Flag("interval", ReadOptions::interval, ReadOptions.Builder::interval),
          new Flag(
              "ignore-columns",
              from -> from.ignoredColumns().stream().reduce((a, b) -> a + UNIT + b),
              (to, text) -> to.ignoredColumns(Splitter.on(UNIT).splitToList(text))),
          new Flag(
              "encoding", ReadOptions::encoding, (to, text) -> to.encoding(Charset.forName(text))),
          new Flag("header", ReadOptions::header, (to, text) -> to.header(Boolean.valueOf(text))),
          new Flag(
              "no-labels",
              from -> Optional.of(from.noLabels()).filter(set -> set),
              (to, text) -> to.noLabels(true)));

  /** Sorts the flags, which a task's key depends on. */
  public Part {
    files = List.copyOf(files);
    reading = ImmutableSortedMap.copyOf(reading);
  }

  /** Returns the part in these files, wherever the working folder is. */
  public static Part of(List<Path> files, Map<String, String> reading) {
    Map<String, String> flags = new HashMap<>(reading);
    flags.computeIfPresent(LABELS, (name, table) -> Path.of(table).toAbsolutePath().toString());
    return new Part(files.stream().map(file -> file.toAbsolutePath().toString()).toList(), flags);
  }

  /** Returns the flags that some options set. */
  public static Map<String, String> flags(ReadOptions options) {
    Map<String, String> flags = new TreeMap<>();
    FLAGS.forEach(
        flag ->
            flag.get().apply(options).ifPresent(value -> flags.put(flag.name(), value.toString())));
    return flags;
  }

  ReadOptions.Builder options() {
    ReadOptions.Builder options = ReadOptions.builder();
    FLAGS.forEach(
        flag ->
            Optional.ofNullable(reading.get(flag.name()))
                .ifPresent(text -> flag.set().accept(options, text)));
    return options;
  }

  /**
   * Reads the samples that count.
   *
   * @param training for a test part, the data that it is to be read like
   */
  public Dataset read(Optional<Dataset> training, Consumer<String> onWarning) {
    ReadOptions.Builder options = options().onWarning(onWarning);
    training.ifPresent(
        like ->
            options
                .task(like.task())
                .expecting(like.schema(), like.isLabelled() ? like.classes() : null)
                .expectedReading(like.reading()));
    List<Path> paths = files.stream().map(Path::of).toList();
    String usual =
        reading.containsKey("kind") || training.isPresent() ? null : reading.get(USUAL_KIND);
    Dataset data =
        usual == null
            ? Datasets.read(paths, options.build())
            : readAs(DataKind.parse(usual), paths, options.build());
    if (!data.isLabelled() && data.task() == org.shapeletmil.api.data.Task.CLASSIFICATION) {
      throw new InputException("the data has no labels, which a benchmark needs")
          .inFile(files.get(0))
          .withRemedy(
              "name them with --label-column or --labels, or put each class in a subfolder");
    }
    Dataset counted = data.counted();
    long missing =
        IntStream.range(0, data.size()).filter(row -> data.weight(row) > 0).count()
            - counted.size();
    if (missing > 0) {
      onWarning.accept(files.get(0) + ": left out samples whose target is missing: " + missing);
    }
    return counted;
  }

  private static Dataset readAs(DataKind usual, List<Path> paths, ReadOptions options) {
    try {
      return Datasets.read(paths, options.toBuilder().kind(usual).build());
    } catch (InputException refusal) {
      try {
        Dataset detected = Datasets.read(paths, options);
        if (detected.kind() == DataKind.STRINGS) {
          return detected;
        }
      } catch (InputException e) {
        refusal.addSuppressed(e);
      }
      throw refusal;
    }
  }

  /** Returns a hash of the flags and of the files' names and content, but not of where they lie. */
  String digest() {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    Map<String, String> flags = new TreeMap<>(reading);
    List<String> all = new ArrayList<>(files);
    Optional.ofNullable(flags.remove(LABELS)).ifPresent(all::add);
    hasher.putUnencodedChars(flags.toString());
    for (Path top : Lists.transform(all, Path::of)) {
      try (Stream<Path> walk = Files.walk(top, FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : walk.filter(Files::isRegularFile).sorted().toList()) {
          hasher.putUnencodedChars(top.getFileName() + "/" + top.relativize(file));
          hasher.putBytes(MoreFiles.asByteSource(file).hash(Hashing.murmur3_128()).asBytes());
        }
      } catch (IOException | UncheckedIOException e) {
        // It fails later, in its own tasks.
        hasher.putUnencodedChars("unreadable");
      }
    }
    return hasher.hash().toString();
  }
}
