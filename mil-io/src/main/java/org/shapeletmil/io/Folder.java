package org.shapeletmil.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.shapeletmil.api.InputException;
import org.shapeletmil.api.data.DataKind;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;
import org.shapeletmil.io.internal.Errors;
import org.shapeletmil.io.internal.Few;
import org.shapeletmil.io.internal.FileGroups;
import org.shapeletmil.io.internal.NoSample;
import org.shapeletmil.io.internal.Source;
import org.shapeletmil.io.internal.Targets;
import org.shapeletmil.io.internal.Windows;
import org.shapeletmil.io.internal.folder.Listing;
import org.shapeletmil.io.internal.folder.Union;
import org.shapeletmil.io.internal.table.TableFormat;

/** Reads a folder with one file a sample. */
final class Folder {
  private Folder() {}

  static Found read(Path folder, ReadOptions options) throws IOException {
    List<Listing.Entry> entries = Listing.of(folder, options);
    boolean bySubfolder =
        !options.noLabels()
            && (!Targets.areWanted(options)
                || entries.stream()
                    .flatMap(one -> one.subfolders().stream())
                    .allMatch(Targets::isNumber))
            && areInClasses(entries, options);
    // What thousands of files have in common is said of the first alone.
    Set<String> said = new HashSet<>();
    ReadOptions.Builder forFiles = options.toBuilder();
    if (bySubfolder && options.labelColumn().isEmpty()) {
      forFiles.noLabels(true);
    }
    Union union = new Union();
    Found first = null;
    List<String> empty = new ArrayList<>();
    String reason = "";
    Set<String> notes = new LinkedHashSet<>();
    List<String> files = new ArrayList<>();
    Set<String> innerIds = new LinkedHashSet<>();
    for (Listing.Entry entry : entries) {
      String name = entry.file().toString();
      forFiles.onWarning(
          warning -> {
            if (said.add(warning.replace(name, ""))) {
              options.onWarning().accept(warning);
            }
          });
      try {
        Found found =
            Errors.reading(name, () -> sample(entry, union.likeTheFirst(forFiles.build())));
        first = first == null ? found : first;
        innerIds.addAll(found.ids());
        found.notesOnTime().forEach(notes::add);
        List<String> ids = found.data().size() == 1 ? List.of(entry.id()) : partIds(entry, found);
        union.add(
            name,
            found.data(),
            ids,
            bySubfolder && !found.data().isLabelled() ? entry.subfolders().get(0) : null);
        files.addAll(Collections.nCopies(ids.size(), name));
      } catch (InputException e) {
        if (!NoSample.isCauseOf(e)) {
          throw e;
        }
        reason =
            empty.isEmpty()
                ? e.problem() + e.remedy().map(advice -> "; " + advice).orElse("")
                : reason;
        empty.add(folder.relativize(entry.file()).toString());
      }
    }
    if (first == null) {
      throw new InputException("no file holds a sample; in " + empty.get(0) + ", " + reason);
    }
    Few.warnLeftOut(
        options, folder.toString(), empty, "file", "with no sample; in the first, " + reason);
    Optional<ReadOptions> again = union.withOneInterval(folder.toString(), options);
    if (again.isPresent()) {
      return read(folder, again.get());
    }
    Dataset all = union.build(options);
    Dataset data =
        bySubfolder && !first.data().isLabelled()
            ? FileGroups.of(all, files, folder.toString(), options)
            : all;
    if (first.format().equals(TableFormat.NAME) && data.size() == union.size()) {
      hintAtGroups(folder, data, innerIds, options);
    }
    notes.add(union.size() + " files" + (bySubfolder ? ", labelled by subfolder" : ""));
    return first.with(data, List.copyOf(notes));
  }

  /** The files are the samples, so ids inside them that repeat are those of something larger. */
  private static void hintAtGroups(
      Path folder, Dataset data, Set<String> ids, ReadOptions options) {
    if (ids.size() > 1
        && ids.size() < data.size()
        && data.groups().isEmpty()
        && options.labelTable().isEmpty()
        && options.expectedSchema().isEmpty()) {
      options
          .onWarning()
          .accept(
              Errors.oneLine(
                  "%s: the files share %s, as a patient's or subject's would; cross-validation is too optimistic unless --group-column names their column"
                      .formatted(folder, Few.of(ids, "id"))));
    }
  }

  /** Deeper folders, such as train/a, train/b and test/a, leave open which level is the class. */
  private static boolean areInClasses(List<Listing.Entry> entries, ReadOptions options) {
    Set<Integer> depths =
        entries.stream().map(entry -> entry.subfolders().size()).collect(Collectors.toSet());
    if (depths.equals(Set.of(0)) || depths.equals(Set.of(1))) {
      return depths.contains(1);
    }
    if (options.expectedSchema().isPresent()) {
      return false;
    }
    throw Errors.refusal(
        "its files do not all lie directly in subfolders, so their classes are unclear",
        "name one folder for each class, or use --labels or --no-labels");
  }

  private static Found sample(Listing.Entry entry, ReadOptions options) throws IOException {
    Found found =
        Found.inSampleFile(Source.of(entry.file(), options.encoding().orElse(null)), options);
    Dataset data = found.data();
    if (data.size() > 1
        && Windows.ofModel(options).window().isEmpty()
        && found.format().equals(TableFormat.NAME)
        && data.kind() != DataKind.STRINGS) {
      throw Errors.refusal(
          "it reads as "
              + data.size()
              + " "
              + data.kind()
              + ", but a table in a folder is one sample",
          "leave out its other columns with --ignore-columns, or name the files themselves if each is a class");
    }
    return found;
  }

  private static List<String> partIds(Listing.Entry entry, Found found) {
    // The windows of a file's only recording need no name for it.
    boolean cut =
        found.ids().stream().map(id -> id.substring(0, id.lastIndexOf('@') + 1)).distinct().count()
            == 1;
    return found.ids().stream()
        .map(id -> entry.id() + "@" + id.substring(cut ? id.lastIndexOf('@') + 1 : 0))
        .toList();
  }
}
