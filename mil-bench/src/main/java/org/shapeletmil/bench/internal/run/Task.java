package org.shapeletmil.bench.internal.run;

import com.google.common.base.Ascii;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shapeletmil.api.TrainingOptions;

/**
 * One training and one test.
 *
 * @param key a digest of all that decides the result, under which the journal keeps it
 * @param set the data set
 * @param configuration the name of the options
 * @param options the training options, with the seed
 * @param fold the split of the set; null if it has a test part
 */
public record Task(
    String key,
    BenchSet set,
    String configuration,
    Map<String, String> options,
    @Nullable Fold fold) {
  /**
   * One split of a repeated cross-validation.
   *
   * @param folds the folds of each repeat
   * @param repeats the number of repeats
   * @param index which of all their splits this is, from 0
   */
  public record Fold(int folds, int repeats, int index) {}

  /**
   * Returns the task for one split of a set.
   *
   * @param content a hash of the data and of the code
   */
  public static Task of(
      BenchSet set,
      String configuration,
      TrainingOptions options,
      @Nullable Fold fold,
      String content) {
    List<Object> decisive =
        Arrays.asList(set.name(), content, configuration, options.asMap(), fold);
    String key =
        Hashing.sha256().hashString(JsonLine.write(decisive), StandardCharsets.UTF_8).toString();
    return new Task(key, set, configuration, options.asMap(), fold);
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
    return set.name()
        + ", "
        + configuration
        + ", seed "
        + seed()
        + (fold == null ? "" : ", fold " + (fold.index() + 1));
  }

  /** Returns the file of its predictions, from the output folder. */
  public String predictionsFile() {
    return "predictions/%s/%s/seed%s%s.csv"
        .formatted(
            fileName(set.name()),
            fileName(configuration),
            seed(),
            fold == null ? "" : "-fold" + (fold.index() + 1));
  }

  /**
   * A name that no file system would take as it is gets a hash, which keeps it apart from others.
   */
  private static String fileName(String name) {
    String safe = name.replaceAll("[^\\w=+.-]|^\\.|\\.$", "_");
    return safe.equals(name) && name.length() <= 100
        ? name
        : Ascii.truncate(safe, 100, "") + "-" + Hashing.murmur3_32_fixed().hashUnencodedChars(name);
  }
}
