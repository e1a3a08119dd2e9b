package org.shapeletmil.bench.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.TrainingOptions;
import org.shapeletmil.api.model.Provenance;

/**
 * One training and one test.
 *
 * @param key a digest of all that decides the result, under which the journal keeps it
 * @param set the data set's name
 * @param configuration the name of the options
 * @param options the training options, with the seed
 * @param train the file to train on, or to split
 * @param test the file to test on; null if {@code train} is split
 * @param fold the split of {@code train}; null if there is a test file
 */
public record Task(
    String key,
    String set,
    String configuration,
    Map<String, String> options,
    String train,
    @Nullable String test,
    @Nullable Fold fold) {

  /**
   * One split of a repeated cross-validation.
   *
   * @param folds the folds of each repeat
   * @param repeats the number of repeats
   * @param index which of all their splits this is, from 0
   * @param groupColumn the column whose groups stay together; null if there is none
   */
  public record Fold(int folds, int repeats, int index, @Nullable String groupColumn) {}

  /** Returns the task for one split of a set, keyed by the files' content and not their place. */
  public static Task of(
      BenchSet set, String configuration, TrainingOptions options, @Nullable Fold fold) {
    List<Object> decisive =
        Arrays.asList(set.name(), set.digest(), configuration, options.asMap(), fold);
    String version = requireNonNull(Provenance.settingsOf(options).get("version"));
    String key =
        Hashing.sha256()
            .hashString(version + JsonLine.write(decisive), StandardCharsets.UTF_8)
            .toString();
    Path test = set.test();
    return new Task(
        key,
        set.name(),
        configuration,
        options.asMap(),
        set.train().toString(),
        test == null ? null : test.toString(),
        fold);
  }

  /** Reads the form that {@link #toLine} gave. */
  public static Task parse(String line) {
    return JsonLine.read(line, Task.class);
  }

  /** Returns the task as one line. */
  public String toLine() {
    return JsonLine.write(this);
  }

  /** Returns the seed of training and of the splits. */
  public long seed() {
    return TrainingOptions.of(options).seed();
  }

  /** Returns what a progress line calls the task. */
  public String describe() {
    return set
        + ", "
        + configuration
        + ", seed "
        + seed()
        + (fold == null ? "" : ", fold " + (fold.index() + 1));
  }
}
