package org.shapeletmil.bench.internal.run;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/** Finds the data sets in a folder. */
public final class SetFolder {
  /** Spellings of a training file, the most preferred first. */
  private static final List<String> EXTENSIONS =
      List.of(".tsv", ".ts", ".arff", ".txt", ".csv", "");

  private static final Pattern TRAINING =
      Pattern.compile("(?:(?<name>.+)[._-])?(?<word>TRAIN|train|Train)(?<type>\\.\\w+|)(\\.gz|)");
  private static final ImmutableMap<String, String> TEST_WORDS =
      ImmutableMap.of("TRAIN", "TEST", "train", "test", "Train", "Test");
  private static final Pattern NOT_DATA =
      Pattern.compile("(?i)\\..*|(readme|licen[cs]e).*|.*\\.(md|names|info|html|pdf|zip|mil)");

  /** What counts as a set. */
  public enum Layout {
    /** A training and a test part, in the folder itself or in a subfolder of the set's name. */
    SPLITS("NAME/NAME_TRAIN.tsv and NAME/NAME_TEST.tsv, as in the UCR archive"),
    /** Each file; and each subfolder, if there is a table of labels. */
    FILES("one file of bags for each set"),
    /** The splits, and each other file and subfolder. */
    ANY("a file, a subfolder, or a NAME_TRAIN and a NAME_TEST for each set");

    private final String expected;

    Layout(String expected) {
      this.expected = expected;
    }
  }

  private final Path folder;
  private final Layout layout;
  private final Map<String, Location> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<Path> inSplits = new HashSet<>();

  private record Location(String name, Path train, @Nullable Path test, int rank) {}

  /**
   * Looks through a folder.
   *
   * @throws InputException if it holds no set
   */
  public SetFolder(Path folder, Layout layout) {
    this.folder = folder;
    this.layout = layout;
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + ": not a folder")
          .withRemedy(
              "give the folder that holds the sets, or name one set with 'bench sets --set'");
    }
    if (layout != Layout.FILES) {
      for (Path entry : list(folder)) {
        addSplit(entry, Optional.empty(), false);
        if (Files.isDirectory(entry)) {
          list(entry).forEach(inner -> addSplit(inner, Optional.of(entry), false));
          // Beside a split of the folder's own name, others are its parts, as in the UEA archive.
          if (layout == Layout.ANY && !inSplits.contains(entry)) {
            list(entry).forEach(inner -> addSplit(inner, Optional.of(entry), true));
          }
        }
      }
    }
    if (layout != Layout.SPLITS) {
      list(folder).stream().filter(entry -> !inSplits.contains(entry)).forEach(this::addWhole);
    }
    requireAny(sets.values());
  }

  /** Returns the sets, sorted by name, each read with these flags. */
  public List<BenchSet> sets(Map<String, String> reading) {
    List<BenchSet> found = new ArrayList<>();
    for (Location set : sets.values()) {
      if (layout != Layout.FILES
          || reading.containsKey(Part.LABELS)
          || !Files.isDirectory(set.train())) {
        Path test = set.test();
        found.add(
            new BenchSet(
                set.name(),
                part(set, set.train(), reading),
                test == null ? null : part(set, test, reading)));
      }
    }
    Set<Path> tables =
        found.stream()
            .flatMap(set -> Stream.ofNullable(set.train().reading().get(Part.LABELS)))
            .map(table -> Path.of(table).normalize())
            .collect(Collectors.toSet());
    found.removeIf(set -> tables.contains(Path.of(set.train().files().get(0))));
    requireAny(found);
    return found;
  }

  /** A table of labels is looked for in the part's own folder, then in the set's, then as given. */
  private static Part part(Location set, Path data, Map<String, String> reading) {
    Map<String, String> flags = new HashMap<>(reading);
    flags.computeIfPresent(
        Part.LABELS,
        (key, given) -> {
          String table = given.replace("{set}", set.name());
          return Stream.of(data.resolve(table), data.resolveSibling(table))
              .filter(Files::isRegularFile)
              .map(Path::toString)
              .findFirst()
              .orElse(table);
        });
    return Part.of(List.of(data), flags);
  }

  private void addSplit(Path train, Optional<Path> subfolder, boolean anyName) {
    String file = String.valueOf(train.getFileName());
    Matcher parts = TRAINING.matcher(file);
    if (!parts.matches() || NOT_DATA.matcher(file).matches()) {
      return;
    }
    String word = parts.group("word");
    Path test =
        train.resolveSibling(
            file.substring(0, parts.start("word"))
                + TEST_WORDS.get(word)
                + file.substring(parts.end("word")));
    String own =
        String.valueOf(subfolder.orElse(folder.toAbsolutePath().normalize()).getFileName());
    String name = Objects.requireNonNullElse(parts.group("name"), own);
    int known = EXTENSIONS.indexOf(parts.group("type").replace(".gz", ""));
    // Only the archives' spelling is surely meant as a set, even if its test file is missing.
    boolean meant = Files.exists(test) || (file.contains("_TRAIN") && known >= 0);
    if (meant && (subfolder.isEmpty() || anyName || name.equalsIgnoreCase(own))) {
      int rank =
          (known < 0 ? EXTENSIONS.size() : known)
              + (Files.exists(test) ? 0 : 2 * EXTENSIONS.size());
      sets.merge(
          name,
          new Location(name, train, test, rank),
          (first, second) -> second.rank() < first.rank() ? second : first);
      inSplits.addAll(List.of(train, test, subfolder.orElse(train)));
    }
  }

  /** A file is named without its extension, if that leaves it a name of its own. */
  private void addWhole(Path entry) {
    String file = String.valueOf(entry.getFileName());
    if (!NOT_DATA.matcher(file).matches() && !Files.exists(entry.resolve(Journal.FILE))) {
      String stem = Files.isDirectory(entry) ? file : file.replaceFirst("(\\.[^.]+)?(\\.gz)?$", "");
      String name = sets.containsKey(stem) ? file : stem;
      sets.putIfAbsent(name, new Location(name, entry, null, 0));
    }
  }

  private void requireAny(Collection<?> found) {
    if (found.isEmpty()) {
      throw new InputException(
          folder
              + ": no data sets; expected "
              + layout.expected
              + (layout == Layout.ANY ? "" : "; 'bench sets' takes other layouts"));
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      // Files come first, so that a subfolder of the same name never takes a file's.
      return entries
          .map(entry -> entry.toAbsolutePath().normalize())
          .sorted(
              Comparator.comparing((Path entry) -> Files.isDirectory(entry))
                  .thenComparing(entry -> entry))
          .toList();
    } catch (IOException e) {
      throw new InputException(folder + ": the folder cannot be listed (" + e + ")", e);
    }
  }
}
