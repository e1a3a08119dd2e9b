package org.shapeletmil.bench.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.InputException;

/** Finds the data sets in a folder. */
public final class SetFolder {
  /** Spellings of a training file, the most preferred first. */
  private static final List<String> EXTENSIONS =
      List.of(".tsv", ".ts", ".arff", ".txt", ".csv", "");

  private static final Pattern TRAINING_FILE =
      Pattern.compile("(.+)_TRAIN(\\.tsv|\\.ts|\\.arff|\\.txt|\\.csv|)(\\.gz|)");
  private static final Pattern NOT_DATA =
      Pattern.compile("(?i)\\..*|(readme|licen[cs]e).*|.*\\.(md|names|info|html|pdf|zip|mil)");

  private final Path folder;
  private final Map<String, Location> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private record Location(String name, Path train, @Nullable Path test, int rank) {}

  private SetFolder(Path folder) {
    this.folder = folder;
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + ": not a folder");
    }
  }

  /** Finds NAME_TRAIN and NAME_TEST files, in the folder itself or in sub-folders called NAME. */
  public static SetFolder ofSeries(Path folder) {
    SetFolder found = new SetFolder(folder);
    for (Path entry : list(folder)) {
      if (Files.isDirectory(entry)) {
        String prefix = entry.getFileName() + "_TRAIN";
        list(entry).stream()
            .filter(file -> file.getFileName().toString().startsWith(prefix))
            .forEach(found::addSplit);
      } else {
        found.addSplit(entry);
      }
    }
    return found.orRefuse("NAME/NAME_TRAIN.tsv and NAME/NAME_TEST.tsv, as in the UCR archive");
  }

  /** Takes each data file of the folder as one set, named by the file without its extension. */
  public static SetFolder ofBags(Path folder) {
    SetFolder found = new SetFolder(folder);
    for (Path file : list(folder)) {
      String fileName = file.getFileName().toString();
      if (Files.isRegularFile(file) && !NOT_DATA.matcher(fileName).matches()) {
        String stem = fileName.replaceFirst("(\\.[^.]+)?(\\.gz)?$", "");
        String name = found.sets.containsKey(stem) ? fileName : stem;
        found.sets.put(name, new Location(name, file, null, 0));
      }
    }
    return found.orRefuse("one file of bags for each set");
  }

  /** Returns the names of the sets, sorted. */
  public List<String> names() {
    return List.copyOf(sets.keySet());
  }

  /**
   * Returns the set with this name, in any case.
   *
   * @throws InputException if there is none
   */
  public BenchSet set(String name) {
    Location set = sets.get(name);
    if (set == null) {
      throw new InputException(
          folder + ": no data set '" + name + "'; found: " + String.join(", ", names()));
    }
    return BenchSet.of(set.name(), set.train(), set.test());
  }

  private void addSplit(Path file) {
    Matcher parts = TRAINING_FILE.matcher(file.getFileName().toString());
    if (parts.matches()) {
      String name = parts.group(1);
      Path test = file.resolveSibling(name + "_TEST" + parts.group(2) + parts.group(3));
      int rank = EXTENSIONS.indexOf(parts.group(2)) + (Files.exists(test) ? 0 : EXTENSIONS.size());
      sets.merge(
          name,
          new Location(name, file, test, rank),
          (first, second) -> second.rank() < first.rank() ? second : first);
    }
  }

  private SetFolder orRefuse(String expected) {
    if (sets.isEmpty()) {
      throw new InputException(folder + ": no data sets; expected " + expected);
    }
    return this;
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(Path::toAbsolutePath).sorted().toList();
    } catch (IOException e) {
      throw new InputException(folder + ": the folder cannot be listed (" + e + ")", e);
    }
  }
}
