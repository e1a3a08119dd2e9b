package org.shapeletmil.io.internal.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.FileNames;

/** Finds the files of a folder that are its samples. */
public final class Listing {
  private static final String TORCH = "pt";

  private Listing() {}

  /**
   * A file of a folder.
   *
   * @param file where it is
   * @param id its name without the extension, after its subfolders if another has that name too
   * @param subfolders those between the folder and the file
   */
  public record Entry(Path file, String id, List<String> subfolders) {}

  /** Returns the files of the most common type, in the order of their names. */
  public static List<Entry> of(Path folder, ReadOptions options) throws IOException {
    Map<String, List<Path>> byType = new TreeMap<>();
    for (Path file : visibleFiles(folder)) {
      if (options.labelTable().isEmpty() || !isSame(file, options.labelTable().get())) {
        byType.computeIfAbsent(type(file), type -> new ArrayList<>()).add(file);
      }
    }
    if (byType.isEmpty()) {
      throw new InputException("the folder has no files");
    }
    // Tools save the same features for PyTorch too, beside a form that can be read.
    String chosen =
        Collections.max(
            byType.keySet(),
            Comparator.comparing((String type) -> !type.equals(TORCH))
                .thenComparing(type -> requireNonNull(byType.get(type)).size())
                .thenComparing(type -> type.matches("h5|np[yz]")));
    List<Path> files = requireNonNull(byType.remove(chosen));
    Few.warnLeftOut(
        options,
        folder.toString(),
        byType.values().stream()
            .flatMap(List::stream)
            .map(file -> folder.relativize(file).toString())
            .toList(),
        "file",
        "of another type than " + Errors.quote(String.valueOf(files.get(0).getFileName())));
    boolean distinct = files.stream().map(Listing::stem).distinct().count() == files.size();
    return files.stream()
        .map(file -> entry(folder, file, distinct))
        .sorted(Comparator.comparing(Entry::id))
        .toList();
  }

  private static boolean isSame(Path file, Path other) throws IOException {
    return Files.exists(file) && Files.isSameFile(file, other);
  }

  private static Entry entry(Path folder, Path file, boolean distinct) {
    List<String> subfolders = new ArrayList<>();
    folder
        .relativize(file)
        .forEach(
            part -> subfolders.add(Normalizer.normalize(part.toString(), Normalizer.Form.NFC)));
    subfolders.remove(subfolders.size() - 1);
    String prefix = distinct || subfolders.isEmpty() ? "" : String.join("/", subfolders) + "/";
    return new Entry(file, prefix + stem(file), List.copyOf(subfolders));
  }

  private static String stem(Path file) {
    return FileNames.stem(file.toString());
  }

  private static String type(Path file) {
    String extension = FileNames.extension(file.toString());
    return switch (extension) {
      case "hdf5", "hdf" -> "h5";
      case "fasta", "fna", "faa", "fas" -> "fa";
      case "pth" -> TORCH;
      default -> extension;
    };
  }

  private static List<Path> visibleFiles(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        folder,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            return !inner.equals(folder) && isHidden(inner)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file) && !attributes.isOther()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            throw new InputException(Errors.describe(failure), failure).inFile(file.toString());
          }
        });
    Collections.sort(files);
    return files;
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName())
        .matches("(?is)(\\.|~\\$).*|__MACOSX|Thumbs\\.db|desktop\\.ini");
  }
}
