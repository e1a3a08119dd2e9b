package org.shapeletmil.io;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.Classes;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.FileNames;
import org.shapeletmil.io.internal.Remembered;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.folder.Union;

/** Reads several files or folders, each of which holds one class and is named for it. */
final class ClassFiles {
  private static final Pattern ID_AND_LABEL =
      Pattern.compile("(?i)([^,;\\t]*[,;\\t]){1,2}\\W*(label|class)\\W*");

  private ClassFiles() {}

  /** Returns FILE of {@code CLASS=FILE}, unless a file has that whole name. */
  static Path fileOf(Path named) {
    List<String> parts = Splitter.on('=').limit(2).splitToList(named.toString());
    boolean pair =
        parts.size() == 2
            && !parts.get(0).isEmpty()
            && !parts.get(1).isEmpty()
            && !Files.exists(named)
            && Files.exists(Path.of(parts.get(1)));
    return pair ? Path.of(parts.get(1)) : named;
  }

  private static @Nullable String classOf(Path named) {
    return fileOf(named).equals(named)
        ? null
        : Normalizer.normalize(
            named.toString().substring(0, named.toString().indexOf('=')), Normalizer.Form.NFC);
  }

  static Found read(List<Path> named, ReadOptions options) {
    List<Path> paths = named.stream().map(ClassFiles::fileOf).toList();
    boolean given = !paths.equals(named);
    if (given && options.labelTable().isPresent()) {
      throw new InputException("CLASS=FILE and --labels exclude each other");
    }
    checkDistinct(paths);
    List<Found> parts = new ArrayList<>();
    Union first = new Union();
    for (Path path : paths) {
      Found part = Errors.reading(path.toString(), () -> part(path, first.likeTheFirst(options)));
      if (parts.isEmpty()) {
        first.add(path.toString(), part.data(), part.ids(), null);
      }
      parts.add(part);
    }
    List<String> names = names(paths);
    boolean samples =
        parts.stream().allMatch(part -> part.data().size() == 1)
            && paths.stream().noneMatch(Files::isDirectory);
    boolean byName =
        given
            || (options.labelTable().isEmpty()
                && !Targets.areWanted(options)
                && Remembered.TASK.in(parts.get(0).data()).isEmpty()
                && !samples
                && !haveOwnLabels(paths, parts, options));
    if (given) {
      checkOneClassEach(paths, parts);
    } else if (byName) {
      checkNoneIsLabels(paths, parts);
    }
    List<String> allIds = parts.stream().flatMap(part -> part.ids().stream()).toList();
    boolean distinct = Set.copyOf(allIds).size() == allIds.size();
    Union union = new Union();
    for (int p = 0; p < paths.size(); p++) {
      String name = names.get(p);
      String prefix = Collections.frequency(names, name) == 1 ? name : paths.get(p).toString();
      List<String> ids = parts.get(p).ids();
      union.add(
          paths.get(p).toString(),
          parts.get(p).data(),
          distinct
              ? ids
              : samples ? List.of(prefix) : ids.stream().map(id -> prefix + "/" + id).toList(),
          byName ? requireNonNullElse(classOf(named.get(p)), name) : null);
    }
    Optional<ReadOptions> again = union.withOneInterval(paths.get(0) + " and the others", options);
    if (again.isPresent()) {
      return read(named, again.get());
    }
    Found all =
        parts
            .get(0)
            .with(
                union.build(options),
                Stream.concat(
                        parts.stream().flatMap(Found::notesOnTime),
                        Stream.of("labelled by name").filter(any -> byName))
                    .toList());
    return options
        .expectedClasses()
        .filter(any -> byName)
        .map(known -> Relabelling.namesAsKnown(all, known))
        .orElse(all);
  }

  /** Beside X.npy, the list in y.npy would pass for a class of one series. */
  private static void checkNoneIsLabels(List<Path> paths, List<Found> parts) {
    Dataset last = parts.get(parts.size() - 1).data();
    if (parts.size() == 2
        && last.kind() == DataKind.SERIES
        && last.schema().dimension() == 1
        && parts.get(0).data().size() > 1
        && last.size() == 1
        && last.sample(0).size() == parts.get(0).data().size()) {
      throw Errors.refusal(
              "it has one value for each sample of " + paths.get(0),
              "if these are the labels, write --labels before it")
          .inFile(paths.get(1).toString());
    }
  }

  private static void checkDistinct(List<Path> paths) {
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      if (!seen.add(path.toAbsolutePath().normalize())) {
        throw new InputException("it is named twice").inFile(path.toString());
      }
    }
  }

  /** A file without labels may be refused for that, and is then read again as having none. */
  private static Found part(Path path, ReadOptions options) throws IOException {
    ReadOptions unlabelled = options.toBuilder().labelColumn(null).noLabels(true).build();
    if (Files.isDirectory(path)) {
      return Folder.read(path, unlabelled);
    }
    Source source = Source.of(path, options.encoding().orElse(null));
    if (options.labelTable().isPresent()) {
      return named(Found.inSampleFile(source, options), path);
    }
    try {
      return Found.inFile(source, options);
    } catch (InputException e) {
      if (source.head().lines().limit(1).anyMatch(ID_AND_LABEL.asMatchPredicate())) {
        throw e.withRemedy("if it labels the samples of another file, write --labels before it");
      }
      if (options.labelColumn().isPresent()
          || !e.remedy().orElse(e.problem()).contains("--no-labels")) {
        throw e;
      }
      return Found.inFile(source, unlabelled);
    }
  }

  /** A table of labels knows the only sample of a file by the file's name. */
  private static Found named(Found found, Path file) {
    Dataset data = found.data();
    if (!found.ids().equals(List.of("1"))) {
      return found;
    }
    Dataset renamed =
        Dataset.builder()
            .names(data.schema().names())
            .add(name(file), data.sample(0), null, data.weight(0))
            .build();
    return found.with(renamed.withGroups(data.groups()).withReading(data.reading()), List.of());
  }

  /** Labels in the files count if they agree that each is one class, or if a model knows them. */
  private static boolean haveOwnLabels(List<Path> paths, List<Found> parts, ReadOptions options) {
    List<Classes> classes = parts.stream().map(part -> part.data().classes()).toList();
    boolean all = classes.stream().allMatch(own -> own.size() > 0);
    Predicate<String> known =
        label -> options.expectedClasses().filter(model -> model.indexOf(label) >= 0).isPresent();
    if (all
        && (options.labelColumn().isPresent()
            || classes.stream().flatMap(own -> own.labels().stream()).allMatch(known))) {
      return true;
    }
    checkOneClassEach(paths, parts);
    return all && Set.copyOf(classes).size() > 1;
  }

  private static void checkOneClassEach(List<Path> paths, List<Found> parts) {
    for (int p = 0; p < paths.size(); p++) {
      Classes classes = parts.get(p).data().classes();
      if (classes.size() > 1) {
        throw Errors.refusal(
                "it seems to have "
                    + Few.of(classes.labels(), "label")
                    + ", but each of several files is one class",
                "use --label-column if they are its labels, or --no-labels if it has none of its own")
            .inFile(paths.get(p).toString());
      }
    }
  }

  /** Files that all have one name, as in a/data.csv and b/data.csv, are named by their folders. */
  private static List<String> names(List<Path> paths) {
    List<Path> whole = paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    List<String> names = whole.stream().map(ClassFiles::name).toList();
    return Set.copyOf(names).size() > 1
        ? names
        : whole.stream().map(path -> name(requireNonNullElse(path.getParent(), path))).toList();
  }

  private static String name(Path path) {
    return Files.isDirectory(path)
        ? Normalizer.normalize(String.valueOf(path.getFileName()), Normalizer.Form.NFC)
        : FileNames.stem(path.toString());
  }
}
