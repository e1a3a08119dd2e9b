package org.shapeletmil.bench.internal.run;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A data set of a benchmark.
 *
 * @param name its name in reports and in published tables
 * @param train its training data, or all of its data
 * @param test its test data; null if it is cross-validated
 */
public record BenchSet(String name, Part train, @Nullable Part test) {
  /** Returns this set with the shared reading flags, wherever it has none of its own. */
  public BenchSet under(Map<String, String> shared) {
    return new BenchSet(name, under(shared, train), test == null ? null : under(shared, test));
  }

  private Part under(Map<String, String> shared, Part part) {
    Map<String, String> flags = new HashMap<>(shared);
    flags.putAll(part.reading());
    flags.computeIfPresent(Part.LABELS, (key, table) -> table.replace("{set}", name));
    return Part.of(Lists.transform(part.files(), Path::of), flags);
  }

  /** Returns a hash of all that decides its samples. It reads every file. */
  public String digest() {
    return train.digest() + (test == null ? "" : test.digest());
  }
}
