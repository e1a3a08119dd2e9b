package org.shapeletmil.io.internal;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.List;
import java.util.stream.IntStream;
import org.shapeletmil.api.data.Dataset;
import org.shapeletmil.api.read.ReadOptions;

/**
 * The samples of one file, such as a person's sequences, share its label and much else, so they
 * share a fold too.
 */
public final class FileGroups {
  /** Fewer files leave no usual cross-validation, and are rather parts of their classes. */
  private static final int FEWEST_FILES = 5;

  private FileGroups() {}

  /**
   * Returns labelled data with its files as its groups, unless it has groups, or a class is one
   * file.
   *
   * @param files by sample, whatever gave it its label
   */
  public static Dataset of(Dataset data, List<String> files, String name, ReadOptions options) {
    SetMultimap<String, String> byLabel = HashMultimap.create();
    IntStream.range(0, data.size()).forEach(row -> byLabel.put(data.label(row), files.get(row)));
    boolean classes = !Targets.areWanted(options);
    if (!data.groups().isEmpty()
        || byLabel.size() == data.size()
        || (classes
            && byLabel.keys().entrySet().stream().anyMatch(label -> label.getCount() < 2))) {
      return data;
    }
    if (byLabel.size() >= FEWEST_FILES) {
      return data.withGroups(files);
    }
    if (options.expectedSchema().isEmpty()) {
      Errors.warn(
          options,
          name,
          "the labels belong to only "
              + byLabel.size()
              + " files, too few to hold any out; figures on their samples may only show that the files differ");
    }
    return data;
  }
}
