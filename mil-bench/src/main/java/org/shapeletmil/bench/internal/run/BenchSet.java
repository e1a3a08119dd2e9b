package org.shapeletmil.bench.internal.run;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A data set of a benchmark.
 *
 * @param name its name in reports and in published tables
 * @param train its training file, or its only file
 * @param test its test file; null if it is cross-validated
 * @param digest a hash of the files' content
 */
public record BenchSet(String name, Path train, @Nullable Path test, String digest) {
  /** Returns the set in these files. One that cannot be read fails later, in its own tasks. */
  static BenchSet of(String name, Path train, @Nullable Path test) {
    return new BenchSet(name, train, test, digest(train) + (test == null ? "" : digest(test)));
  }

  private static String digest(Path file) {
    try {
      return MoreFiles.asByteSource(file).hash(Hashing.murmur3_128()).toString();
    } catch (IOException e) {
      return "unreadable";
    }
  }
}
